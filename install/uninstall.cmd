@echo off
set "PYTHON=python"
py -3 --version >nul 2>&1 && set "PYTHON=py -3"
%PYTHON% --version >nul 2>&1 || (echo Python was not found. Install 3.11 or newer from python.org, or run this from an Anaconda Prompt. & pause & exit /b 1)
%PYTHON% "%~dp0manage.py" uninstall
pause
