@echo off
rem Builds VarLab's jar when it is stale, and runs it. VARLAB_JAVA_OPTS adds options for Java,
rem and VARLAB_CLASSPATH jars of your own. Beside a lone varlab.jar, it runs that.
setlocal
set "checkout=%~dp0."
set "target=%~dp0toolbox\lab\target"
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME:"=%\bin\java.exe"
"%java%" -version >nul 2>&1
if errorlevel 1 goto no_java

set "jar=%~dp0varlab.jar"
if exist "%jar%" goto run
set "jar=%target%\varlab.jar"
if not exist "%jar%" goto build
set "packed="
if "%~1"=="init" set "packed=notebooks"
pushd "%checkout%"
"%java%" -XX:TieredStopAtLevel=1 -cp "%jar%" org.varlab.lab.system.Staleness "%target%\varlab.stamp" pom.xml data toolbox\core\pom.xml toolbox\core\src\main toolbox\operations\pom.xml toolbox\operations\src\main toolbox\lab\pom.xml toolbox\lab\src\main %packed% >nul 2>&1
set "stale=%errorlevel%"
popd
if "%stale%"=="0" goto run

:build
echo Building VarLab... 1>&2
if not exist "%target%" mkdir "%target%"
echo built> "%target%\varlab.stamp.new"
rem Maven would go on packing a resource whose source has been deleted.
if exist "%target%\classes" rmdir /s /q "%target%\classes"
if exist "%checkout%\toolbox\core\target\classes\org\varlab\data" rmdir /s /q "%checkout%\toolbox\core\target\classes\org\varlab\data"
pushd "%checkout%"
call mvn -B -q -Dstyle.color=never -Dmaven.test.skip package > "%target%\build.log" 2>&1
set "failed=%errorlevel%"
popd
if not "%failed%"=="0" goto no_build
move /y "%target%\varlab.stamp.new" "%target%\varlab.stamp" >nul

:run
rem VarLab writes UTF-8, so the console reads that until the command has ended.
set "page="
for /f "tokens=2 delims=:." %%p in ('chcp') do set "page=%%p"
if defined page chcp 65001 >nul <nul
"%java%" -XX:TieredStopAtLevel=1 "-Dvarlab.checkout=%checkout%" %VARLAB_JAVA_OPTS% -jar "%jar%" %*
set "code=%errorlevel%"
if defined page chcp %page% >nul <nul
exit /b %code%

:no_java
echo varlab: There is no Java. Install a JDK, 17 or newer, and put it on the PATH or in JAVA_HOME. 1>&2
exit /b 2

:no_build
type "%target%\build.log" 1>&2
echo varlab: The build failed. It needs Maven on the PATH, a full JDK, 17 or newer, and at first a network. 1>&2
exit /b 2
