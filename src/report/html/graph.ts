// Draws the package trees from left to right, a row for each leaf.

import type { Finding } from '../../findings/schema.ts';
import type { RenderContext } from '../formats.ts';
import { counted } from '../wording.ts';
import { type Content, html, type Markup } from './markup.ts';
import { type PackageNode, PackageTrees, REGISTRANT } from './package-tree.ts';
import { type Tone, toneOf } from './tally.ts';

const ROW = 28;
const BOX = 22;
const GAP = 30;
const PADDING = 8;
/** The width of a character in the 12px monospace font. */
const CHARACTER = 7.3;
const LONGEST_LABEL = 44;
/** Edges overlap where they leave a package, and the gravest must lie on top. */
const PAINT_ORDER: readonly Tone[] = ['clean', 'warning', 'error'];

interface Box {
  node: PackageNode;
  parent: Box | undefined;
  label: string;
  x: number;
  /** The coordinate of its centre. */
  y: number;
  width: number;
}

function layOut(root: PackageNode): Box[] {
  const boxes: Box[] = [];
  let row = 0;
  const place = (node: PackageNode, parent: Box | undefined): void => {
    const label = node.name.length > LONGEST_LABEL ? `${node.name.slice(0, LONGEST_LABEL - 1)}…` : node.name;
    const countLength = node.own.length > 0 ? String(node.own.length).length + 1 : 0;
    const width = Math.ceil((label.length + countLength) * CHARACTER) + 2 * PADDING;
    const box: Box = {
      node,
      parent,
      label,
      x: parent ? parent.x + parent.width + GAP : 1,
      y: (row + 0.5) * ROW,
      width,
    };
    boxes.push(box);
    for (const child of node.children) place(child, box);
    if (node.children.length === 0) row++;
  };
  place(root, undefined);
  return boxes;
}

function drawEdge({ node, parent, x, y }: Box): Content {
  if (!parent) return undefined;
  const bend = y === parent.y ? '' : `H${x - GAP / 2}V${y - 8}q0 8 8 8`;
  return html`<path class="${toneOf(node.below)}" d="M${parent.x + parent.width} ${parent.y}${bend}H${x}"/>`;
}

function drawBox({ node: { name, own }, label, x, y, width }: Box): Markup {
  const shape = html`<rect x="${x}" y="${y - BOX / 2}" width="${width}" height="${BOX}" rx="5"/>
    <text x="${x + PADDING}" y="${y + 4}">${label}${own.length > 0 && html` <tspan>${own.length}</tspan>`}</text>`;
  if (own.length === 0) return html`<g class="clean"><title>${name}</title>${shape}</g>`;
  const title = html`<title>${name}: ${counted(own.length, 'finding')}</title>`;
  return html`<a class="${toneOf(own)}" href="#findings" data-select-package="${name}">${title}${shape}</a>`;
}

function drawTree(root: PackageNode): Markup {
  const boxes = layOut(root);
  const width = Math.max(...boxes.map((box) => box.x + box.width)) + 1;
  const height = boxes[boxes.length - 1].y + ROW / 2;
  const edges = PAINT_ORDER.map((tone) => boxes.filter(({ node }) => toneOf(node.below) === tone).map(drawEdge));
  return html`<svg width="${width}" height="${height}" role="group" aria-label="What ${root.name} imports">
    ${edges}${boxes.map(drawBox)}</svg>`;
}

function drawTrees(roots: readonly PackageNode[]): Markup {
  return html`<div class="picture">${roots.map(drawTree)}</div>`;
}

function sizeOf(nodes: readonly PackageNode[]): number {
  return nodes.reduce((size, { children }) => size + sizeOf(children), nodes.length);
}

const LEGEND = html`<ul class="legend">
  <li class="error">leads to an error</li><li class="warning">leads to warnings only</li>
</ul>`;

export function packageGraph({ program, programs }: RenderContext, findings: readonly Finding[]): Content {
  const byProgram = Map.groupBy(findings, (finding) => program(finding));
  const forests = (programs?.() ?? [program()]).map((one) => new PackageTrees(one, byProgram.get(one) ?? []));
  const all = forests.flatMap((trees) => trees.roots('all'));
  if (all.length === 0) return undefined;
  const reached = new Set(forests.flatMap((trees) => [...trees.packages.keys()]));
  const everyPackage = `All that the build reaches: ${counted(reached.size, 'package')}`;
  const whole = drawTrees(all);
  const toFindings = forests.flatMap((trees) => trees.roots('findings'));
  const hasOthers = sizeOf(all) > sizeOf(toFindings);
  const pictures =
    findings.length === 0
      ? whole
      : html`${LEGEND}${drawTrees(toFindings)}
        ${hasOthers && html`<details><summary>${everyPackage}</summary>${whole}</details>`}`;
  return html`<p class="note">Each package is imported by the one to its left, along a shortest chain.
      ${all.some(({ name }) => name === REGISTRANT) && 'Flutter registers web plugins whether or not the app imports them.'}
      ${findings.length > 0 && 'A number counts findings: select the package to see them.'}</p>
    <div class="card">${pictures}</div>`;
}
