// Starts xsdc-lsp, which does all the work.
'use strict';

const { promisify } = require('node:util');
const execFile = promisify(require('node:child_process').execFile);
const vscode = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

const setting = 'xsdc.serverPath';

// VS Code counts .xsd and .wsdl files as XML.
const documentSelector = [
  { scheme: 'file', language: 'xml' },
  { scheme: 'untitled', language: 'xml' },
  { scheme: 'file', pattern: '**/xsdc.toml' },
];

let client;

async function start() {
  const command = vscode.workspace.getConfiguration().get(setting) || 'xsdc-lsp';
  // In the workspace's folder, a relative path, or on Windows a bare name, could find a program of the workspace.
  const options = { cwd: __dirname };
  try {
    await execFile(command, ['--version'], { ...options, timeout: 10_000 });
  } catch (error) {
    reportFailure(command, error); // without waiting for the user's answer
    return;
  }
  client = new LanguageClient('xsdc', 'xsdc', { command, options }, { documentSelector });
  await client.start();
}

async function stop() {
  const stopping = client;
  client = undefined;
  if (stopping?.isRunning()) {
    await stopping.dispose();
  }
}

async function reportFailure(command, error) {
  const cause = error.code === 'ENOENT' ? 'was not found' : `does not run (${error.message.trim()})`;
  const message = `The language server "${command}" ${cause}. ` +
    `Install it with "go install ./cmd/xsdc-lsp" in a clone of xsdc, and set ${setting} if it is not on the PATH.`;
  if (await vscode.window.showErrorMessage(message, 'Open Settings')) {
    await vscode.commands.executeCommand('workbench.action.openSettings', setting);
  }
}

// Each restart waits for the one before, so that there is never a second server.
let restarts = Promise.resolve();

function restart() {
  restarts = restarts.then(stop).then(start).catch(console.error); // the client has told the user
  return restarts;
}

exports.activate = (context) => {
  context.subscriptions.push(vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration(setting)) {
      restart();
    }
  }));
  return restart();
};

exports.deactivate = () => restarts.then(stop);
