import { bodyOf } from "../../tree/shape.js";
import type { Expr } from "../../tree/model.js";
import type { Printer } from "./printer.js";

const lineWidth = 100;

/** Whether the line has room for `lead` columns, `value`, and a bracket or two after it. */
export function fits(p: Printer, value: Expr, lead = 0): boolean {
  return roomAfter(p, value, lineWidth - p.column - lead - 2) >= 0;
}

/** An estimate, which stops as soon as it is below zero. */
function roomAfter(p: Printer, value: Expr, room: number): number {
  if (room < 0) return room;
  switch (value.kind) {
    case "source":
    case "pattern": {
      const start = p.startOf(value.node);
      const left = room - (value.node.end - start);
      return left < 0 || p.lines.rowAt(start) === p.lines.rowAt(value.node.end) ? left : -1;
    }
    case "name":
      return room - value.text.length;
    case "literal":
      return room - JSON.stringify(value.value).length;
    case "member":
      return value.breaks ? -1 : roomAfter(p, value.object, room - value.name.length - 1);
    case "index":
      return roomAfterAll(p, [value.object, value.key], room);
    case "call":
      return roomAfterAll(p, value.args, roomAfter(p, value.callee, room - 2));
    case "arrow": {
      const body = bodyOf(value);
      if (Array.isArray(body)) return body.length === 0 && !value.block ? room - 8 : -1;
      const names = value.params.map(({ name }) => name);
      return roomAfter(p, body, roomAfterAll(p, names, room - 6));
    }
    case "function":
      return -1;
    case "binary":
      return roomAfterAll(p, [value.left, value.right], room - value.operator.length);
    case "prefix":
      return roomAfter(p, value.operand, room - value.operator.length);
    case "conditional":
      return roomAfterAll(p, [value.test, value.yes, value.no], room - 2);
    case "array":
      return roomAfterAll(p, value.items, room - 2);
    case "object":
      return roomAfterAll(
        p,
        value.entries.map((entry) => entry.value),
        room - 8,
      );
    default:
      return roomAfter(p, value.value, room - 4);
  }
}

function roomAfterAll(p: Printer, values: Expr[], room: number): number {
  for (let i = 0; i < values.length; i++) room = roomAfter(p, values[i]!, i > 0 ? room - 2 : room);
  return room;
}
