import { existsSync, readFileSync } from "node:fs";
import { dirname, extname, relative, resolve, sep } from "node:path";
import { type Cell, joined } from "../notebook/notebook";
import type { Addresses } from "./markdown";

export interface PageOptions {
  /** The notebook's file. */
  file: string;
  /** Where the page is written. Without it, links to other files stay as they are. */
  pageFolder?: string;
  /** Whether an image file may be put into the page. By default any may. */
  mayRead?: (file: string) => boolean;
}

const IMAGE_TYPES: Record<string, string> = {
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".svg": "image/svg+xml",
};

const isRelative = (address: string): boolean => !/^([a-z][a-z\d+.-]*:|[/#]|$)/i.test(address);

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** Where the links of a cell lead from its page: to the page of a notebook, and to any other file where it lies. */
export function addressesOf(cell: Cell, { file, pageFolder, mayRead = () => true }: PageOptions): Addresses {
  const located = (address: string): string => resolve(dirname(file), decoded(address));
  return {
    link(address) {
      if (!isRelative(address)) return address;
      const [, path, anchor] = /^([^#]*)(.*)$/s.exec(address)!;
      if (path.endsWith(".ipynb")) return path.replace(/ipynb$/, "html") + anchor;
      if (pageFolder === undefined) return address;
      return relative(pageFolder, located(path)).split(sep).map(encodeURIComponent).join("/") + anchor;
    },
    image(address) {
      if (address.startsWith("data:")) return address;
      const [attached] = Object.entries(cell.attachments?.[decoded(address).replace(/^attachment:/, "")] ?? {});
      if (attached) return `data:${attached[0]};base64,${joined(attached[1])}`;
      const [image, type] = [located(address), IMAGE_TYPES[extname(address).toLowerCase()]];
      if (!isRelative(address) || !type || !existsSync(image) || !mayRead(image)) return undefined;
      return `data:${type};base64,${readFileSync(image, "base64")}`;
    },
  };
}
