@echo off
rem Starts Epiloom. JAVA_HOME chooses the JDK, and EPILOOM_JAVA_OPTS adds options such as -Xmx8g.
rem Delayed expansion, which a registry setting can turn on, would drop every ! from paths and arguments.
setlocal EnableExtensions DisableDelayedExpansion
set "EPILOOM_HOME=%~dp0."
set "JAVA=java"
if not defined JAVA_HOME goto check
rem JAVA_HOME is often set with its quotes.
set "JAVA=%JAVA_HOME:"=%\bin\java"

:check
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo epiloom: Java 17 or later is needed. Install a JDK, or set JAVA_HOME. 1>&2
  exit /b 1
)

rem Java refuses two garbage collectors, so one that the user chose takes the place of ours.
set GIVEN=%EPILOOM_JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% end
set "GIVEN=%GIVEN:"=%"
set "COLLECTOR="
if "%GIVEN:GC =%"=="%GIVEN%" set "COLLECTOR=-XX:+UseParallelGC"

rem Epiloom writes UTF-8. The console gets its own code page back afterwards. chcp would swallow standard input.
set "CODE_PAGE="
for /f "tokens=2 delims=:." %%p in ('chcp ^<nul 2^>nul') do set "CODE_PAGE=%%p"
if defined CODE_PAGE chcp 65001 <nul >nul

"%JAVA%" %COLLECTOR% "-Depiloom.home=%EPILOOM_HOME%" -cp "%EPILOOM_HOME%\lib\*" %EPILOOM_JAVA_OPTS% org.epiloom.runner.cli.Main %*
set "STATUS=%errorlevel%"
if defined CODE_PAGE chcp %CODE_PAGE% <nul >nul
exit /b %STATUS%
