import { expect, test } from "vitest";
import { setUpBlock, tsconfig } from "./manual.js";
import { Project } from "./project.js";
import { pairs, pairsOutput, refused } from "./samples.js";

const main = `import { Injectable, Module } from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
${pairs}
@Injectable()
class Words {
  all = pairs.split(",");
}

@Injectable()
class Shouter {
  constructor(private readonly words: Words) {}
  shout() {
    const { words } = this;
    return For(function* ($) {
      return (yield* $(words.all)).toUpperCase();
    });
  }
}

@Module({ providers: [Words, Shouter] })
class App {}

const app = await NestFactory.createApplicationContext(App, { logger: false });
console.log(app.get(Shouter).shout().join());
`;

test("after `ts-patch install`, `nest build` compiles comprehensions, or fails with their errors", () => {
  const decorators = {
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
    skipLibCheck: true,
  };
  const project = new Project({ "tsconfig.json": tsconfig(decorators), "src/main.ts": main }).copy(
    "nest",
  );
  for (const line of setUpBlock("ts-patch install").trim().split("\n")) project.script(line);
  expect(project.succeed("dist/main.js")).toBe(pairsOutput.toUpperCase());

  project.write({ "src/main.ts": refused });
  expect(project.fail("node_modules/.bin/nest", "build")).toMatch(
    /main\.ts:7:1 - error TS0: FC1008/,
  );
});
