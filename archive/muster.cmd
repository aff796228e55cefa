@echo off
rem Runs an unpacked archive of Muster on Windows. UNTESTED: it has never been run.
rem An archive that was built on another system has no runtime for Windows, and needs Java 25 or newer.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if exist "%~dp0runtime\bin\java.exe" set "java=%~dp0runtime\bin\java.exe"
"%java%" "@%~dp0scripts\jvm.options" -cp "%~dp0lib\*" %MUSTER_JAVA_OPTS% org.muster.cli.Main %*
exit /b %ERRORLEVEL%
