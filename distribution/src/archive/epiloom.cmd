@echo off
rem Starts Epiloom. JAVA_HOME chooses the JDK, and EPILOOM_JAVA_OPTS adds options such as -Xmx8g.
setlocal
set "EPILOOM_HOME=%~dp0."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo epiloom: Java 17 or later is needed. Install a JDK, or set JAVA_HOME. 1>&2
  exit /b 1
)
"%JAVA%" "-Depiloom.home=%EPILOOM_HOME%" -cp "%EPILOOM_HOME%\lib\*" %EPILOOM_JAVA_OPTS% org.epiloom.runner.cli.Main %*
exit /b %errorlevel%
