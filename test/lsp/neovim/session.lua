-- What a user does in Neovim. It prints what was on the screen after each step, as JSON.
local seen = {}

local function marks(buffer)
  local all = vim.tbl_map(function(one)
    return (one.code or one.message) .. '@' .. (one.lnum + 1) .. ':' .. (one.col + 1)
  end, vim.diagnostic.get(buffer or 0))
  table.sort(all)
  return all
end

local function await(what, condition)
  assert(vim.wait(20000, condition, 10), 'timed out waiting for ' .. what .. '; marks: ' .. vim.inspect(marks()))
end

--- Does something, and notes the marks once they differ.
local function step(name, action)
  local before = marks()
  action()
  await(name, function()
    return not vim.deep_equal(marks(), before)
  end)
  seen[name] = marks()
end

local function keys(text)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(text, true, false, true), 'xt', false)
end

local function choose(title)
  vim.ui.select = function(items, options, on_choice)
    for _, item in ipairs(items) do
      if vim.startswith(options.format_item(item), title) then
        return on_choice(item)
      end
    end
  end
  vim.lsp.buf.code_action()
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= '' then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false), '\n')
    end
  end
end

local function session()
  step('opened', function()
    vim.cmd('edit lib/main.dart')
  end)
  step('typed', function()
    keys('Go/* é😀 */ bool f(JSAny? it) => it is String;<Esc>')
  end)
  keys('$b')
  vim.lsp.buf.hover()
  await('the hover', floating_text)
  seen.hover = floating_text()
  step('fixed', function()
    choose('Fix js-is-dart')
  end)
  step('ignored', function()
    keys('gg0')
    choose('Ignore dart-js here')
  end)
  seen.text = vim.api.nvim_buf_get_lines(0, 0, -1, false)
  step('unignored', function()
    keys('ggdd')
  end)
  step('configured', function()
    vim.fn.writefile({ 'rules: { dart-js: off }' }, 'wasmcheck.yaml')
  end)
  vim.cmd('hide edit pubspec.yaml')
  await('the pubspec', function()
    return #marks() > 0
  end)
  seen.pubspec = marks()
end

local is_done, failure = pcall(session)
io.stdout:write(vim.fn.json_encode(is_done and seen or { failure = failure }))
vim.cmd('qall!')
