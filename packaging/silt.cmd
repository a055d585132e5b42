@echo off
rem The `silt` command of the packaged app. Add this folder to the PATH.
setlocal
where /q node || (echo Silt's command line needs Node 20.19 or newer, and there is no node on the PATH. 1>&2 & exit /b 1)
if not defined SILT_ELECTRON set "SILT_ELECTRON=%~dp0..\..\Silt.exe"
node "%~dp0out\main\cli.js" %*
exit /b %errorlevel%
