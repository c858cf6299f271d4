# `npm run installers` lays the app out in release/app and runs electron-builder there. Paths are relative to it.
appId: org.taptill.terminal
productName: Taptill
artifactName: taptill-${version}-${os}-${arch}.${ext}
publish: null

directories:
  output: ../installers
  buildResources: resources

files:
  - main.js
  - LICENSE
  # The service, the reader process, the sync worker, the migrations and the UI.
  - service/**
  - "!node_modules/better-sqlite3/{deps,src}/**"

# Only the shell is read from the archive. Threads and addons need plain files.
asar: true
asarUnpack:
  - service/**
  - node_modules/**
npmRebuild: true

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableCookieEncryption: true
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks the signature, and Apple's processors run nothing unsigned.
  resetAdHocDarwinSignature: true

win:
  target: nsis
nsis:
  oneClick: false
  # The data folder may hold sales that have not been sent.
  deleteAppDataOnUninstall: false

mac:
  target: dmg
  category: public.app-category.business

linux:
  target: [deb, AppImage]
  category: Office
  executableName: taptill-desktop
  maintainer: The Taptill contributors
  syncDesktopName: true
deb:
  recommends: [pcscd, libccid, libpcsclite1]
