// The command `mcp`. Only it loads this file, and with it the server library.
import { once } from 'node:events';
import { type CallToolResult, McpServer } from '@modelcontextprotocol/server';
import { serveStdio } from '@modelcontextprotocol/server/stdio';
import { messageOf } from '@skein/core';
import { z } from 'zod';
import { version } from '../../package.json';
import { Libraries } from './libraries.js';
import type { SourceFlags } from './source.js';
import { listTool, loadTool, searchTool, showTool } from './tools.js';

const DEFAULT_LENGTH = 19_999;

const maxLength = z
  .int()
  .min(100)
  .default(DEFAULT_LENGTH)
  .describe('The most characters in the answer');
const annotations = { readOnlyHint: true, openWorldHint: false };

async function toResult(answer: () => string | Promise<string>): Promise<CallToolResult> {
  try {
    return { content: [{ type: 'text', text: await answer() }] };
  } catch (error) {
    return {
      content: [{ type: 'text', text: messageOf(error).slice(0, DEFAULT_LENGTH) }],
      isError: true,
    };
  }
}

function createServer(libraries: Libraries): McpServer {
  const server = new McpServer({ name: 'skein-javadocs', version });
  server.registerTool(
    'search',
    {
      description:
        'Finds Java packages, types and members in the loaded libraries, by name or by the words of their summaries. Each line starts with a reference for "show".',
      inputSchema: z.object({
        query: z.string().describe('Such as "ArrayList", "List#add" or "read file lines"'),
        limit: z.int().min(1).default(25).describe('The most results'),
        maxLength,
      }),
      annotations,
    },
    (input) => toResult(() => searchTool(libraries, input)),
  );
  server.registerTool(
    'show',
    {
      description:
        'Gives the Javadoc of one module, package, type or member as Markdown, inherited members included. It fails if the type has no such member.',
      inputSchema: z.object({
        reference: z.string().describe('Such as "java.util.List" or "List#add(int, Object)"'),
        maxLength,
      }),
      annotations,
    },
    (input) => toResult(() => showTool(libraries, input)),
  );
  server.registerTool(
    'list',
    {
      description:
        'Lists the loaded libraries and their packages. "show" lists the types of a package.',
      inputSchema: z.object({ maxLength }),
      annotations,
    },
    (input) => toResult(() => listTool(libraries, input)),
  );
  server.registerTool(
    'load',
    {
      description:
        'Loads the Javadoc of a Maven artifact, and links it with the libraries that are loaded.',
      inputSchema: z.object({
        coordinates: z
          .string()
          .describe('group:artifact:version, or group:artifact for the latest release'),
      }),
      annotations: { destructiveHint: false, idempotentHint: true, openWorldHint: true },
    },
    ({ coordinates }, { mcpReq }) =>
      toResult(() => loadTool(libraries, coordinates, mcpReq.signal)),
  );
  return server;
}

/** Reads the sources, and then serves until stdin ends or the signal aborts. */
export async function serve(
  sources: string[],
  flags: SourceFlags,
  signal: AbortSignal,
): Promise<void> {
  const libraries = await Libraries.open(sources, flags, signal);
  const connection = serveStdio(() => createServer(libraries));
  try {
    await once(process.stdin, 'end', { signal });
  } finally {
    await connection.close();
  }
}
