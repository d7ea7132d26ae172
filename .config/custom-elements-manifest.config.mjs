export default {
  globs: ['src/{elements,editable}/validated-{form,input,editable}.ts', 'src/{core,index,editable}.ts'],
  outdir: 'dist',
  litelement: true,
  packagejson: false,
  plugins: [
    {
      name: 'describe-the-built-package',
      packageLinkPhase({ customElementsManifest: manifest }) {
        const built = JSON.stringify(manifest.modules).replace(/"\/?src\/([\w/-]+)\.[jt]s"/g, '"dist/$1.js"');
        manifest.modules = JSON.parse(built);
        for (const declaration of manifest.modules.flatMap((module) => module.declarations)) {
          const isPrivate = ({ name, privacy }) => name.startsWith('#') || privacy === 'private';
          const hidden = (declaration.members ?? []).filter(isPrivate).map(({ name }) => name);
          declaration.members &&= declaration.members.filter(({ name }) => !hidden.includes(name));
          // The analyzer takes Lit's internal state for an attribute.
          declaration.attributes &&= declaration.attributes.filter(
            ({ fieldName }) => !hidden.includes(fieldName),
          );
        }
      },
    },
  ],
};
