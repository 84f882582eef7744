import { Converter } from "typedoc";

/** A package's main entry has the empty name, which would leave its link blank. */
function nameMainEntries(app) {
  app.converter.on(Converter.EVENT_CREATE_DECLARATION, (_, reflection) => {
    reflection.name ||= "main";
  });
}

/** Every export needs a doc comment. Its members and the types that it mentions do not. */
const checks = {
  requiredToBeDocumented: ["Class", "Function", "Interface", "TypeAlias", "Variable"],
  validation: { notDocumented: true, notExported: false, invalidLink: false },
};

export default {
  name: "gpta's libraries",
  entryPointStrategy: "packages",
  entryPoints: ["../packages/*", "../apps/report"],
  exclude: ["**/packages/support"],
  out: "../out/reference",
  readme: "none",
  plugin: [nameMainEntries],
  packageOptions: { disableSources: true, excludeExternals: true, skipErrorChecking: true, ...checks },
  ...checks,
};
