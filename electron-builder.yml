# Used through `npm run package`, which first builds the app into an empty folder.
appId: wallet.capstan.desktop
copyright: Copyright © The Capstan contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
publish: null

directories:
  buildResources: packaging

# These refuse a release on any Electron but the official one, and set the fuses.
beforeBuild: ./scripts/package/hooks.ts
beforePack: ./scripts/package/hooks.ts
afterPack: ./scripts/package/hooks.ts

asar:
  smartUnpack: false
asarUnpack: '**/*.node'
files:
  - from: .
    filter: ['dist/**', '*.cjs', package.json]
  - from: node_modules
    to: node_modules
    filter: ['**/*.{js,json}', '**/prebuilds/*-${platform}-${arch}/*.node']
extraResources:
  - from: LICENSE
    to: LICENSE.txt

protocols:
  - name: Signing request
    schemes: [esr, esr-anchor, anchor, proton, proton-dev, achain]
    role: Viewer
fileAssociations:
  - ext: esr
    name: Capstan.SigningRequest
    description: Signing request
    mimeType: application/eosio-signing-request
    role: Viewer

linux:
  target:
    - target: deb
      arch: [x64, arm64]
    - target: AppImage
      arch: [x64, arm64]
  executableName: capstan
  syncDesktopName: true
  icon: icons
  category: Office;Finance
  synopsis: Signing wallet for Antelope chains
  maintainer: The Capstan contributors
  desktop:
    entry:
      Keywords: wallet;Antelope;EOS;Vaulta;WAX;Telos;Anchor;
deb:
  packageCategory: utils
  depends:
    - libgtk-3-0t64 | libgtk-3-0
    - libasound2t64 | libasound2
    - libnss3
    - libgbm1
    - libudev1
    - libusb-1.0-0
    - xdg-utils
  recommends: [libnotify4, libsecret-1-0, desktop-file-utils]
appImage:
  # Left unset, this becomes --no-sandbox.
  executableArgs: []

mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  icon: icons/1024x1024.png
  category: public.app-category.finance
  minimumSystemVersion: '13.0'
  hardenedRuntime: true
  # electron-builder's own would also let the app load unsigned libraries.
  entitlements: packaging/entitlements.mac.plist
  entitlementsInherit: packaging/entitlements.mac.plist
  extendInfo:
    NSCameraUsageDescription: Capstan uses the camera only to scan a QR code when you ask it to.
dmg:
  writeUpdateInfo: false

win:
  # Electron's own name for the app. Notifications show only if the shortcut carries the same.
  appId: electron.app.Capstan
  target:
    - target: nsis
      arch: [x64]
  icon: icons/256x256.png
nsis:
  oneClick: true
  perMachine: false
  differentialPackage: false
  # The vault is there.
  deleteAppDataOnUninstall: false
  include: packaging/installer.nsh
