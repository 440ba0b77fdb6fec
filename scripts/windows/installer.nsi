; Installs for one user, without an administrator. installer.py defines the names in capitals.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor ${COMPRESSOR}
Name "Gleitwerk"
BrandingText "Gleitwerk ${VERSION}"
OutFile "${SETUP}"

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Gleitwerk"
!define PYTHON "$INSTDIR\runtime\pythonw.exe"
!define START "-I -m gleitwerk.cli.desktop"
InstallDir "$LOCALAPPDATA\Programs\Gleitwerk"
InstallDirRegKey HKCU "${ENTRY}" InstallLocation

!include MUI2.nsh
!include WinVer.nsh
!define MUI_ICON gleitwerk.ico
!define MUI_UNICON gleitwerk.ico
!define MUI_WELCOMEPAGE_TEXT "Gleitwerk ${VERSION} wird für Ihr Benutzerkonto installiert. Eine ältere Version wird \
    ersetzt; Ihre Projekte bleiben, wie sie sind.$\r$\n$\r$\nGleitwerk enthält Software anderer Urheber. Deren \
    Lizenzen gelten mit und stehen danach in Lizenzen.txt im Ordner $INSTDIR."
!define MUI_FINISHPAGE_TITLE "Gleitwerk ist installiert"
!define MUI_FINISHPAGE_TEXT_LARGE
!define MUI_FINISHPAGE_TEXT "Sie finden es im Startmenü und auf dem Desktop. Es öffnet sich im Browser; das kann einen \
    Moment dauern.$\r$\n$\r$\nGleitwerk läuft weiter, bis Sie dort auf „Gleitwerk beenden“ klicken."
!define MUI_FINISHPAGE_RUN
!define MUI_FINISHPAGE_RUN_TEXT "Gleitwerk jetzt starten"
!define MUI_FINISHPAGE_RUN_FUNCTION Start
!define MUI_UNCONFIRMPAGE_TEXT_TOP "Das Programm wird entfernt. Ihre Projekte, Sicherungen und Konten bleiben."
!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE German

; Windows lets nobody write to a program while it runs.
!macro AwaitEndOf PROGRAM
  ${DoWhile} ${FileExists} "$INSTDIR\runtime\${PROGRAM}"
    ClearErrors
    FileOpen $0 "$INSTDIR\runtime\${PROGRAM}" a
    ${IfNot} ${Errors}
      FileClose $0
      ${Break}
    ${EndIf}
    ${IfNot} ${Cmd} `MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Gleitwerk läuft noch. Öffnen Sie es über das \
        Startmenü und klicken Sie im Büro auf „Gleitwerk beenden“." /SD IDCANCEL IDRETRY`
      SetErrorLevel 2
      Quit
    ${EndIf}
  ${Loop}
!macroend

; All of it, since a library left over from an older version would still be imported.
!macro RemoveRuntime
  ${If} ${FileExists} "$INSTDIR\Deinstallieren.exe"
    !insertmacro AwaitEndOf pythonw.exe
    !insertmacro AwaitEndOf python.exe
    RMDir /r "$INSTDIR\runtime"
  ${EndIf}
!macroend

Function .onInit
  ${IfNot} ${AtLeastWin10}
    MessageBox MB_ICONSTOP "Gleitwerk braucht Windows 10 oder 11." /SD IDOK
    Abort
  ${EndIf}
FunctionEnd

Function Start
  Exec '"${PYTHON}" ${START}'
FunctionEnd

Section
  !insertmacro RemoveRuntime
  SetOutPath "$INSTDIR"
  WriteUninstaller Deinstallieren.exe
  File gleitwerk.ico gleitwerk.cmd "${NOTICES}"
  SetOutPath "$INSTDIR\runtime"
  File /r /x conda-meta "${RUNTIME}/*"

  SetOutPath "$PROFILE" ; the shortcuts' working folder
  CreateShortcut "$SMPROGRAMS\Gleitwerk.lnk" "${PYTHON}" "${START}" "$INSTDIR\gleitwerk.ico"
  CreateShortcut "$DESKTOP\Gleitwerk.lnk" "${PYTHON}" "${START}" "$INSTDIR\gleitwerk.ico"
  WriteRegStr HKCU "${ENTRY}" DisplayName Gleitwerk
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\gleitwerk.ico"
  WriteRegStr HKCU "${ENTRY}" InstallLocation "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\Deinstallieren.exe"'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1

  DetailPrint "Der erste Start wird vorbereitet. Das kann einige Minuten dauern …"
  SetDetailsPrint listonly ; or the command would replace that line
  ExecWait '"${PYTHON}" -I -c "import gleitwerk.cli.desktop, gleitwerk.review.server"' $0
  ${If} $0 != 0
    MessageBox MB_ICONSTOP "Gleitwerk lässt sich nicht starten. Vielleicht sperrt ein Virenscanner oder eine \
        Richtlinie Ihrer Firma den Ordner $INSTDIR." /SD IDOK
    Abort
  ${EndIf}
SectionEnd

Section Uninstall
  !insertmacro RemoveRuntime
  Delete "$SMPROGRAMS\Gleitwerk.lnk"
  Delete "$DESKTOP\Gleitwerk.lnk"
  Delete "$INSTDIR\gleitwerk.ico"
  Delete "$INSTDIR\gleitwerk.cmd"
  Delete "$INSTDIR\Lizenzen.txt"
  Delete "$INSTDIR\Deinstallieren.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${ENTRY}"
SectionEnd
