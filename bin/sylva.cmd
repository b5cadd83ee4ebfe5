@echo off
rem Runs Sylva from an unpacked release. JAVA_HOME chooses the Java, and SYLVA_OPTS adds its options.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not exist "%~dp0..\lib\sylva.jar" (
  echo error: this launcher runs a release; build one with mvn package, and unpack repl\target\sylva-*.zip 1>&2
  exit /b 2
)
rem Sylva writes UTF-8.
chcp 65001 >nul
rem Java refuses a second collector, and one that cannot start exits with 1, which means "no match".
set "COLLECTOR=-XX:+UseSerialGC"
if not "%JAVA_TOOL_OPTIONS%%JDK_JAVA_OPTIONS%%_JAVA_OPTIONS%%SYLVA_OPTS%"=="" (
  set "COLLECTOR="
  "%JAVA%" %SYLVA_OPTS% -version >nul 2>nul || (
    echo error: Java did not start; check SYLVA_OPTS and JAVA_TOOL_OPTIONS 1>&2
    exit /b 2
  )
)
"%JAVA%" %COLLECTOR% --enable-native-access=ALL-UNNAMED %SYLVA_OPTS% -cp "%~dp0..\lib\sylva.jar" sylva.repl.Main %*
exit /b %ERRORLEVEL%
