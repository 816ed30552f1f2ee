Attribute VB_Name = "Callbacks"
' The ribbon and the keys.
Option Explicit

' A workbook can call any VBA function from a cell. The module Launcher therefore runs a button
' only while this is set, which only Press does.
Public LaunchPermitted As Boolean

Private Busy As Boolean
Private HelpAccepted As Long
Private HelpRefused As String
Private KeepKeysAt As Date
Private ClearStatusAt As Date

Public Sub Auto_Open()
    BindKeys
    TryRegisterHelp
End Sub

' The user may still cancel the closing of Excel. The events then bind the keys again.
Public Sub Auto_Close()
    On Error Resume Next ' nothing may keep Excel from closing
    CancelTimer KeepKeysAt, "SteentoetsKeepKeys"
    CancelTimer ClearStatusAt, "SteentoetsClearStatus"
    Application.OnKey "{F9}"
    Application.OnKey "+{F9}"
    Application.OnKey "^+{F9}"
    If Application.OnWindow Like "*SteentoetsKeepKeys" Then Application.OnWindow = ""
    StopServer
End Sub

Public Sub SteentoetsRibbonLoaded(ribbon As IRibbonUI)
    BindKeys
    TryRegisterHelp
End Sub

Private Sub BindKeys()
    On Error Resume Next ' in Protected View Excel refuses this
    ThisWorkbook.Listen
    ' Excel keeps this itself, so it still works after another macro has reset VBA's variables.
    If Application.OnWindow = "" Then Application.OnWindow = Qualified("SteentoetsKeepKeys")
    Application.OnKey "{F9}", Qualified("SteentoetsF9")
    Application.OnKey "+{F9}", Qualified("SteentoetsShiftF9")
    Application.OnKey "^+{F9}", Qualified("SteentoetsCtrlShiftF9")
End Sub

' On other sheets the keys stay with whoever took them.
Public Sub SteentoetsKeepKeys()
    On Error Resume Next ' an event must never show an error
    If OnInputSheet() Then BindKeys
End Sub

' Another workbook's macro may still run after ours, for the same event.
Public Sub KeepKeysNowAndAfter(Optional hiddenFromMacroList As Boolean)
    On Error Resume Next
    If Not OnInputSheet() Then Exit Sub
    BindKeys
    SetTimer KeepKeysAt, 0, "SteentoetsKeepKeys"
End Sub

Public Sub SteentoetsButton(control As IRibbonControl)
    Press control.ID, control.Tag = "quick"
End Sub

Public Sub SteentoetsF9()
    If OnInputSheet() Then
        Press "bereken_alles", False
    ElseIf Not ActiveWorkbook Is Nothing Then
        Application.Calculate
    End If
End Sub

Public Sub SteentoetsShiftF9()
    If OnInputSheet() Then
        Press "bereken_alles", False
    ElseIf TypeName(ActiveSheet) = "Worksheet" Then
        ActiveSheet.Calculate
    End If
End Sub

Public Sub SteentoetsCtrlShiftF9()
    If OnInputSheet() Then Press "tussenresultaten", True
End Sub

Public Sub SteentoetsClearStatus()
    If Not Busy Then Application.StatusBar = False
End Sub

' For the self-test.
Public Function SteentoetsRefusedHelp() As String
    SteentoetsRefusedHelp = Trim$(HelpRefused)
End Function

' By the variable names in row 2: a sheet may be renamed, and other workbooks may have its name.
Private Function OnInputSheet() As Boolean
    Dim variable As String
    If TypeName(ActiveSheet) <> "Worksheet" Then Exit Function
    Select Case UCase$(Trim$(ActiveSheet.Name))
        Case "TOETSING": variable = "dwp_ti"
        Case "ONTWERP": variable = "dwp_oi"
        Case Else: variable = "score_toplaag_"
    End Select
    OnInputSheet = Not IsError(Application.Match("*" & variable & "*", ActiveSheet.Range("2:2"), 0))
End Function

Private Sub Press(ByVal buttonId As String, ByVal quick As Boolean)
    Dim bookName As String, calculationMode As Long, eventsEnabled As Boolean
    If Busy Or buttonId Like "*[!a-z0-9_]*" Then Exit Sub
    If Not Application.ActiveProtectedViewWindow Is Nothing Then
        MsgBox "Deze werkmap staat in de beveiligde weergave. Kies eerst 'Bewerken inschakelen'.", vbInformation, "Steentoets"
        Exit Sub
    End If
    ' Python finds Excel through the window of a workbook.
    If ActiveWorkbook Is Nothing Then Workbooks.Add
    bookName = ActiveWorkbook.Name
    calculationMode = Application.Calculation
    eventsEnabled = Application.EnableEvents
    TryRegisterHelp

    On Error Resume Next
    Application.EnableCancelKey = xlDisabled ' Esc is for Python, which stops with care
    Busy = True
    LaunchPermitted = True
    RunButton buttonId, bookName, quick
    LaunchPermitted = False
    Busy = False

    ' Python restores these itself, unless it died halfway.
    If Application.Calculation <> calculationMode Then Application.Calculation = calculationMode
    Application.EnableEvents = eventsEnabled
    Application.ScreenUpdating = True
    Application.EnableCancelKey = xlInterrupt
    BindKeys
    SetTimer ClearStatusAt, 20, "SteentoetsClearStatus"
End Sub

' A workbook may have a macro of the same name.
Private Function Qualified(ByVal macro As String) As String
    Qualified = "'" & Replace(ThisWorkbook.Name, "'", "''") & "'!" & macro
End Function

' It replaces the earlier timer, which would wipe a later summary too soon.
Private Sub SetTimer(moment As Date, ByVal seconds As Long, ByVal macro As String)
    CancelTimer moment, macro
    On Error Resume Next
    moment = Now + TimeSerial(0, 0, seconds)
    Application.OnTime moment, Qualified(macro)
End Sub

Private Sub CancelTimer(ByVal moment As Date, ByVal macro As String)
    On Error Resume Next ' it may have run already
    Application.OnTime moment, Qualified(macro), , False
End Sub

' Excel refuses all help while no workbook is open, so it is tried until some is accepted.
Private Sub TryRegisterHelp()
    If HelpAccepted > 0 Then Exit Sub
    HelpRefused = ""
    RegisterFunctionHelp
    ThisWorkbook.Saved = True
End Sub

Public Sub RegisterHelp(ByVal functionName As String, ByVal help As String, argumentHelp() As String)
    On Error GoTo refused
    Application.MacroOptions Macro:=Qualified(functionName), Category:="Steentoets", ArgumentDescriptions:=argumentHelp, Description:=help
    HelpAccepted = HelpAccepted + 1
    Exit Sub
refused:
    HelpRefused = HelpRefused & " " & functionName
End Sub
