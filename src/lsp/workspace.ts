import type { CheckOptions } from '../check/options.ts';
import { isWithin } from '../project/paths.ts';
import { isCurrent, type Stamp } from '../project/stamps.ts';
import type { EditorFiles } from './editor-files.ts';
import { LiveProject } from './live-project.ts';
import { type Mark, marksOf } from './marks.ts';
import type { Messages } from './messages.ts';
import { findProjectRoots, type ProjectRoots } from './project-roots.ts';

/** The projects that the editor has open, each with its live check. */
export class Workspace {
  private readonly projects: Map<string, LiveProject> = new Map();
  private found: (ProjectRoots & { key: string }) | undefined;
  /** The failures that a pop-up has told of, by project. */
  private readonly told: WeakMap<LiveProject, string> = new WeakMap();

  constructor(
    private readonly options: CheckOptions,
    private readonly editor: EditorFiles,
    private readonly messages: Messages,
  ) {}

  /** The paths to watch. */
  get observed(): [string, Stamp][] {
    return [...(this.found?.files.observed ?? []), ...[...this.projects.values()].flatMap(({ observed }) => observed)];
  }

  /** Each of these stays the same value for as long as its project's result does. */
  get outcomes(): unknown[] {
    return [...this.projects.values()].map(({ outcome }) => outcome);
  }

  /** Brings every project up to date. False if the text changed meanwhile. */
  async update(isEdited: boolean, isStale: () => Promise<boolean>): Promise<boolean> {
    await this.openProjects();
    const buffers = this.editor.unsaved();
    for (const project of this.projects.values()) {
      await project.update(buffers, isEdited);
      if (await isStale()) return false;
    }
    return this.projects.size > 0 || !(await isStale());
  }

  /** Where projects overlap, a file's marks are those of the innermost one, whose configuration is the one meant for it. */
  marks(): Mark[] {
    const isItsToShow = ({ path, project, findings }: Mark): boolean =>
      findings.length === 0 || (this.rootOf(path) ?? project.root) === project.root;
    return [...this.projects.values()].flatMap((project) => marksOf(project, this.editor)).filter(isItsToShow);
  }

  /** A project that was not checked looks clean, so whoever works in it is told. */
  tellFailures(): void {
    for (const project of this.projects.values()) {
      const { outcome, root } = project;
      if (typeof outcome !== 'string') this.told.delete(project);
      else if (this.told.get(project) !== outcome && this.editor.openPaths.some((file) => this.rootOf(file) === root)) {
        this.told.set(project, outcome);
        this.messages.warn(outcome);
      }
    }
  }

  /** The innermost project that holds an open file. None if the file is not the user's. */
  projectOf(file: string): LiveProject | undefined {
    return this.found?.ownFiles.includes(file) ? this.projects.get(this.rootOf(file) ?? '') : undefined;
  }

  private rootOf(file: string): string | undefined {
    return [...this.projects.keys()].filter((root) => isWithin(root, file)).sort((a, b) => b.length - a.length)[0];
  }

  private async openProjects(): Promise<void> {
    const { folders, openPaths } = this.editor;
    const key = JSON.stringify([folders, openPaths]);
    if (this.found?.key === key && [...this.found.files.observed].every(([path, stamp]) => isCurrent(path, stamp)))
      return;
    this.found = { ...(await findProjectRoots(folders, openPaths)), key };
    const { roots } = this.found;
    for (const root of this.projects.keys()) if (!roots.has(root)) this.projects.delete(root);
    for (const root of roots)
      if (!this.projects.has(root)) this.projects.set(root, new LiveProject(root, this.options, this.messages));
  }
}
