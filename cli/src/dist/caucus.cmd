@echo off
rem Starts the caucus.jar that lies beside this script. CAUCUS_JAVA_OPTS adds JVM options.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo caucus: cannot find java; install JDK 17 or later, or set JAVA_HOME 1>&2
  exit /b 2
)

set "OPT_OUT_TRACKING=true"
set "POCL_SIGFPE_HANDLER=0"
if not defined OMP_WAIT_POLICY set "OMP_WAIT_POLICY=PASSIVE"

rem The user's share of memory wins over ours.
set "HEAP=-XX:MaxRAMPercentage=70"
set J 2>nul | findstr /r "^JAVA_TOOL_OPTIONS=.*MaxRAM[PF] ^JDK_JAVA_OPTIONS=.*MaxRAM[PF]" >nul && set "HEAP="

"%JAVA%" %HEAP% -Dsun.misc.unsafe.memory.access=allow %CAUCUS_JAVA_OPTS% -jar "%~dp0caucus.jar" %*
exit /b %ERRORLEVEL%
