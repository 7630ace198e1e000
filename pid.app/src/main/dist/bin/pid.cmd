@echo off
rem Starts the workbench. docs\install.md lists the variables that it reads.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined PID_PLUGINS set "PID_PLUGINS=%~dp0..\plugins"
"%JAVA%" -XX:-UsePerfData -Dsun.misc.unsafe.memory.access=allow "-Dpid.plugins=%PID_PLUGINS%" %JAVA_OPTS% -jar "%~dp0..\lib\pid.app.jar" %*
exit /b %ERRORLEVEL%
