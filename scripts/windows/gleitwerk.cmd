@echo off
rem The command line of the installed Gleitwerk, apart from any other Python on this machine.
setlocal
set PYTHONHOME=
set PYTHONPATH=
set PYTHONNOUSERSITE=1
"%~dp0runtime\python.exe" -P -m gleitwerk %*
