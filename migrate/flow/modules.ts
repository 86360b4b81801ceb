import { getBindingIdentifiers, type Identifier, type Node, type StringLiteral } from '@babel/types';
import type { Source } from '../syntax/source.js';
import { Cell } from './cell.js';
import { FileFlow } from './file-flow.js';
import { lodashAt } from './lodash.js';
import { Foreign, type Value } from './values.js';

export interface Modules {
  /** The path of the file that a specifier means. */
  resolve(specifier: string, from: string): string | undefined;
  /** The value of a library that is being left. */
  library(specifier: string): Value | undefined;
  globalsOf(source: Source): ReadonlyMap<string, Value>;
}

/** Follows values through the files, and from one to another. */
export function followAll(sources: readonly Source[], modules: Modules): FileFlow[] {
  const flows = new Map<string | undefined, FileFlow>();
  for (const source of sources) {
    const foreign = new Map<string, Cell>();
    const load = (specifier: string): Cell => {
      const known = foreign.get(specifier) ?? flows.get(modules.resolve(specifier, source.path))?.module;
      const cell =
        known ?? new Cell(modules.library(specifier) ?? lodashAt(specifier) ?? new Foreign(specifier));
      foreign.set(specifier, cell);
      return cell;
    };
    flows.set(source.path, new FileFlow(source, load, modules.globalsOf(source)));
  }
  for (const flow of flows.values()) {
    for (const node of flow.source.nodes) {
      flow.follow(node);
      followModule(flow, node);
    }
  }
  for (const flow of flows.values()) flow.closeCalls();
  return [...flows.values()];
}

const nameOf = (name: Identifier | StringLiteral): string =>
  name.type === 'Identifier' ? name.name : name.value;

function followModule(flow: FileFlow, node: Node): void {
  const { exports } = flow;
  switch (node.type) {
    case 'ImportDeclaration': {
      const module = flow.load(node.source.value);
      for (const specifier of node.specifiers) {
        const local = flow.at(specifier.local);
        if (specifier.type === 'ImportSpecifier') flow.read(module, nameOf(specifier.imported)).flowTo(local);
        // A CommonJS module is its own default export.
        else module.flowTo(local);
        if (specifier.type === 'ImportDefaultSpecifier')
          module.each((value) => value instanceof Foreign || value.read('default').flowTo(local));
      }
      return;
    }
    case 'TSImportEqualsDeclaration':
      if (node.moduleReference.type === 'TSExternalModuleReference')
        flow.load(node.moduleReference.expression.value).flowTo(flow.at(node.id));
      return;
    case 'TSExportAssignment':
      return flow.at(node.expression).flowTo(flow.module);
    case 'ExportDefaultDeclaration':
      return flow.at(node.declaration).flowTo(exports.slot('default'));
    case 'ExportAllDeclaration':
      return flow.load(node.source.value).each((module) => module.copyTo(exports));
    case 'ExportNamedDeclaration': {
      const names = node.declaration ? getBindingIdentifiers(node.declaration, false, true) : {};
      for (const [name, identifier] of Object.entries(names)) flow.at(identifier).flowTo(exports.slot(name));
      const module = node.source && flow.load(node.source.value);
      for (const specifier of node.specifiers) {
        const local = specifier.type === 'ExportSpecifier' ? specifier.local : undefined;
        const values = local ? (module ? flow.read(module, local.name) : flow.at(local)) : module;
        values?.flowTo(exports.slot(nameOf(specifier.exported)));
      }
    }
  }
}
