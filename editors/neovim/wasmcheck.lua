-- Starts `wasmcheck lsp` for Dart files and pubspecs. Copy it into ~/.config/nvim/plugin/. It needs Neovim 0.7 or later.

-- One server does for every project: it finds each file's own.
local config = { name = 'wasmcheck', cmd = vim.g.wasmcheck_cmd or { 'wasmcheck', 'lsp' } }
local client

vim.api.nvim_create_autocmd({ 'BufReadPost', 'BufNewFile' }, {
  group = vim.api.nvim_create_augroup('wasmcheck', {}),
  pattern = { '*.dart', 'pubspec.yaml', 'wasmcheck.yaml' },
  callback = function(event)
    if vim.lsp.start then
      vim.lsp.start(config, {
        bufnr = event.buf,
        reuse_client = function(running)
          return running.name == config.name
        end,
      })
      return
    end
    -- Neovim 0.7 has no vim.lsp.start.
    if not client or vim.lsp.client_is_stopped(client) then
      client = vim.lsp.start_client(config)
    end
    if client then
      vim.lsp.buf_attach_client(event.buf, client)
    end
  end,
})
