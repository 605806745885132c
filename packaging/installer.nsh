; Windows pastes a link into the command, where a quote in it could add options. None counts after
; "--". The command is spelt as Electron 45 spells it, so the app knows these entries for its own.
!define CAPSTAN_COMMAND '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'

!macro eachScheme ACTION
  !insertmacro ${ACTION} "esr"
  !insertmacro ${ACTION} "esr-anchor"
  !insertmacro ${ACTION} "anchor"
  !insertmacro ${ACTION} "proton"
  !insertmacro ${ACTION} "proton-dev"
  !insertmacro ${ACTION} "achain"
!macroend

; A scheme that another wallet has is left to it.
!macro claimScheme SCHEME
  ReadRegStr $0 HKCR "${SCHEME}\shell\open\command" ""
  ${If} $0 == ""
    WriteRegStr HKCU "Software\Classes\${SCHEME}" "" "URL:${SCHEME}"
    WriteRegStr HKCU "Software\Classes\${SCHEME}" "URL Protocol" ""
    WriteRegStr HKCU "Software\Classes\${SCHEME}\shell\open\command" "" '${CAPSTAN_COMMAND}'
  ${EndIf}
!macroend

!macro releaseScheme SCHEME
  ReadRegStr $0 HKCU "Software\Classes\${SCHEME}\shell\open\command" ""
  ${If} $0 == '${CAPSTAN_COMMAND}'
    DeleteRegKey HKCU "Software\Classes\${SCHEME}"
  ${EndIf}
!macroend

!macro customInstall
  Push $0
  !insertmacro eachScheme claimScheme
  Pop $0
  ; electron-builder's own entry has no "--" and leaves the program's path unquoted.
  WriteRegStr SHELL_CONTEXT "Software\Classes\Capstan.SigningRequest\shell\open\command" "" '${CAPSTAN_COMMAND}'
!macroend

!macro customUnInstall
  ${IfNot} ${isUpdated}
    Push $0
    !insertmacro eachScheme releaseScheme
    Pop $0
  ${EndIf}
!macroend
