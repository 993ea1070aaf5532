# For the Home Assistant app. `npm run docs` writes this from packaging/app/manifest.ts.
name: av2mqtt
