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
  # Program Files, where an operator cannot change the service. Someone with no administrator can choose "Only for me".
  selectPerMachineByDefault: true
  # The data folder may hold sales that have not been sent.
  deleteAppDataOnUninstall: false

mac:
  target: dmg
  category: public.app-category.business
  extendInfo:
    # Without it, macOS 15 keeps the app off the local network and does not ask.
    NSLocalNetworkUsageDescription: Taptill sends sales to the event's backend, and receipts to its printer.

linux:
  target: [deb, AppImage]
  category: Office
  executableName: taptill-desktop
  maintainer: The Taptill contributors
  syncDesktopName: true
deb:
  # electron-builder's own list, which this one replaces, and the library that the reader's addon links.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libpcsclite1
  recommends: [pcscd, libccid]
