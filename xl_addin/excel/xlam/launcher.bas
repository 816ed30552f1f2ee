Attribute VB_Name = "Launcher"
' Starts Python, never through a shell: a fresh one for a press, or the server that stays.
' Only the add-in's own sheet says which Python that is.
Option Explicit
Option Private Module

#If Win64 Then
    Private Const DllName As String = "xlwings64-{xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings64-{xlwings}.dll" (ByRef outcome As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#Else
    Private Const DllName As String = "xlwings32-{xlwings}.dll"
    Private Declare PtrSafe Function XLPyDLLActivateAuto Lib "xlwings32-{xlwings}.dll" (ByRef outcome As Variant, ByVal commandLine As String, ByVal mode As Long) As Long
#End If
Private Declare PtrSafe Function LoadLibraryW Lib "kernel32" (ByVal fileName As LongPtr) As LongPtr

Private Const StartMode As Long = 1
Private Const StopMode As Long = -1
Private Const Entrance As String = " {flags} -c ""from xl_addin.excel import start; start."
Private Const Advice As String = "Voer 'steentoets diagnose' uit om de oorzaak te vinden."

Private Server As Object
Private ServerCommand As String
Private ServerStarts As Long
Private CallFailure As String
' Why the server does not start. Once this is set, nothing waits for it again.
Private StartFailure As String
Private StartFailureShown As Boolean

Public Sub RunButton(ByVal buttonId As String, ByVal bookName As String, ByVal quick As Boolean)
    If Not LaunchPermitted Then Exit Sub
    LaunchPermitted = False
    If quick Then quick = ServerIsReady()
    If quick Then
        PressInServer buttonId, bookName
    Else
        PressInFreshPython buttonId, bookName
    End If
End Sub

' A press that fails is never repeated: it may have changed the workbook already.
Private Sub PressInServer(ByVal buttonId As String, ByVal bookName As String)
    Dim alerts As Boolean, outcome As Variant, answered As Boolean
    alerts = Application.DisplayAlerts
    Application.DisplayAlerts = False ' or Excel complains of the wait while a question is open
    answered = TryCall("press", Array(buttonId, AsHex(bookName)), outcome)
    Application.DisplayAlerts = alerts
    If Not answered Then ShowFailure "Python stopte halverwege (" & CallFailure & "). Controleer de werkmap."
End Sub

Private Sub PressInFreshPython(ByVal buttonId As String, ByVal bookName As String)
    Dim commandLine As String, status As Long, reason As String
    On Error GoTo failed
    If IsGone(Interpreter()) Then Err.Raise 53
    commandLine = """" & Interpreter() & """" & Entrance & "press('" & buttonId & "', '" & AsHex(bookName) & "')"""
    status = CreateObject("WScript.Shell").Run(commandLine & " --hwnd=" & Application.Hwnd, 0, True)
    If status <> 0 Then ShowFailure "Python stopte met code " & status & "."
    Exit Sub
failed:
    reason = Err.Description
    ShowFailure Interpreter() & " bestaat niet of mag niet starten. " & reason
End Sub

' The outcome of a worksheet function, or with `why` the reason of its error value.
Public Function AskServer(ByVal why As Boolean, arguments As Variant) As Variant
    Dim entry As String, outcome As Variant, answered As Boolean
    entry = IIf(why, "reason", "call")
    answered = TryCall(entry, arguments, outcome)
    If Not answered Then
        If ServerIsReady() Then
            answered = TryCall(entry, arguments, outcome)
            ' A Python that dies of every call would be started anew for each cell.
            If Not answered Then GiveUpUnlessAlive
        End If
    End If
    If answered Then
        AskServer = outcome
    ElseIf why Then
        AskServer = Left$("Python antwoordt niet. " & Advice & " " & StartFailure & CallFailure, 255)
    Else
        AskServer = CVErr(xlErrValue)
        ShowStartFailureOnce
    End If
End Function

Public Sub StopServer()
    Dim ignored As Variant
    Set Server = Nothing
    If ServerCommand <> "" Then XLPyDLLActivateAuto ignored, ServerCommand, StopMode
End Sub

Private Function ServerIsReady() As Boolean
    If StartFailure = "" And Not ServerAnswers() Then
        StartServer
        If StartFailure = "" Then GiveUpUnlessAlive
    End If
    ServerIsReady = (StartFailure = "")
End Function

Private Function ServerAnswers() As Boolean
    Dim outcome As Variant
    ServerAnswers = TryCall("ready", Array(True), outcome)
End Function

Private Sub GiveUpUnlessAlive()
    If ServerAnswers() Then Exit Sub
    StartFailure = "De verbinding met Python valt weg: " & CallFailure
    CallFailure = ""
    StopServer
End Sub

Private Function TryCall(ByVal entry As String, arguments As Variant, outcome As Variant) As Boolean
    If Server Is Nothing Then Exit Function
    On Error GoTo failed
    outcome = Server.CallUDF("xl_addin.excel.server", entry, arguments, ThisWorkbook, Nothing)
    TryCall = True
    Exit Function
failed:
    CallFailure = Left$(Err.Description, 300)
End Function

' The DLL knows only the letters of Windows' code page, in its command line and in the environment
' that it passes on. So Python is started from its own folder, and is told the user's folder.
Private Sub StartServer()
    Dim scripting As Object, earlierFolder As String, folder As String, started As Variant
    On Error GoTo failed
    StopServer
    folder = ParentFolder(Interpreter())
    LoadDll folder
    Set scripting = CreateObject("WScript.Shell")
    ' Another command line gets another class id, for COM may still list the one of a dead server.
    ServerStarts = ServerStarts + 1
    ServerCommand = ".\" & Mid$(Interpreter(), Len(folder) + 2) & Entrance & "serve('$(CLSID)', '" & _
        AsHex(scripting.ExpandEnvironmentStrings("%LOCALAPPDATA%")) & "')"" --start=" & ServerStarts
    earlierFolder = scripting.CurrentDirectory
    scripting.CurrentDirectory = folder & "\"
    If XLPyDLLActivateAuto(started, ServerCommand, StartMode) = 0 Then
        Set Server = started
    Else
        StartFailure = Interpreter() & " start niet, of stopt meteen."
    End If
    ReturnTo scripting, earlierFolder
    Exit Sub
failed:
    StartFailure = "De verbinding met Python start niet: " & Err.Description
    ReturnTo scripting, earlierFolder
End Sub

Private Sub ReturnTo(scripting As Object, ByVal folder As String)
    On Error Resume Next ' it may be gone
    If folder <> "" Then scripting.CurrentDirectory = folder
End Sub

' It lies beside Python, or one folder up in a virtual environment.
Private Sub LoadDll(ByVal folder As String)
    Dim beside As String, above As String
    beside = folder & "\" & DllName
    above = ParentFolder(folder) & "\" & DllName
    If LoadLibraryW(StrPtr(beside)) <> 0 Then Exit Sub
    If LoadLibraryW(StrPtr(above)) = 0 Then Err.Raise 53, , beside & " is niet te laden."
End Sub

Private Function Interpreter() As String
    Interpreter = CStr(ThisWorkbook.Worksheets("{settings}").Range("B1").Value)
End Function

' Run does not say so everywhere, and VBA's own Dir knows only the letters of the code page.
Private Function IsGone(ByVal path As String) As Boolean
    On Error Resume Next
    IsGone = Not CreateObject("Scripting.FileSystemObject").FileExists(path)
End Function

Private Function ParentFolder(ByVal path As String) As String
    ParentFolder = path
    If InStrRev(path, "\") > 0 Then ParentFolder = Left$(path, InStrRev(path, "\") - 1)
End Function

' No character of a name may reach the command line as itself.
Private Function AsHex(ByVal plain As String) As String
    Dim position As Long, digits As String
    For position = 1 To Len(plain)
        digits = digits & Right$("000" & Hex$(AscW(Mid$(plain, position, 1))), 4)
    Next position
    AsHex = digits
End Function

Private Sub ShowStartFailureOnce()
    If StartFailure = "" Or StartFailureShown Then Exit Sub
    StartFailureShown = True
    MsgBox "De functies van Steentoets geven #WAARDE! tot u Excel opnieuw start." & vbCrLf & _
        StartFailure & vbCrLf & vbCrLf & Advice, vbCritical, "Steentoets"
End Sub

Private Sub ShowFailure(ByVal detail As String)
    Application.StatusBar = False
    MsgBox "Python kon de opdracht niet uitvoeren." & vbCrLf & detail & vbCrLf & vbCrLf & Advice, vbCritical, "Steentoets"
End Sub
