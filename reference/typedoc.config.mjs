import { Application, Converter, ReflectionKind } from "typedoc";

/** A package's main entry has the empty name, which would leave its link blank. */
function nameMainEntries(app) {
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (_, reflection) => {
    reflection.name ||= "main";
  });
}

/** Every export needs a doc comment. TypeDoc's own check would ask one of each method too, such as `add`. */
function requireComments(app) {
  app.on(Application.EVENT_VALIDATE_PROJECT, (project) => {
    for (const item of project.getReflectionsByKind(ReflectionKind.SomeExport)) {
      const isExport = item.parent?.kindOf(ReflectionKind.Module);
      if (!isExport || item.kindOf(ReflectionKind.Module | ReflectionKind.Reference)) continue;
      if (![item, ...(item.signatures ?? [])].some((part) => part.hasComment()))
        app.logger.error(`${item.getFullName()} is exported without a doc comment. Write /** … */ above it.`);
    }
  });
}

const validation = { notExported: false, invalidLink: false };

export default {
  name: "gpta's libraries",
  entryPointStrategy: "packages",
  entryPoints: ["../packages/*", "../apps/report"],
  exclude: ["**/packages/support"],
  out: "../out/reference",
  readme: "none",
  plugin: [nameMainEntries, requireComments],
  packageOptions: { disableSources: true, excludeExternals: true, skipErrorChecking: true, validation },
  validation,
};
