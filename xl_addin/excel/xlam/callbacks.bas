Attribute VB_Name = "Callbacks"
' Passes the ribbon, the keys and the worksheet functions on to Python.
Option Explicit

' A workbook can call any VBA function from a cell. The module xlwings therefore starts a
' program only while this is set, which only Press does.
Public LaunchPermitted As Boolean

Private Busy As Boolean
Private HelpRegistered As Boolean

Public Sub Auto_Open()
    BindKeys
    TryRegisterHelp
End Sub

' The macros of an original workbook take the same keys, so every press binds them again.
Private Sub BindKeys()
    Application.OnKey "{F9}", "SteentoetsF9"
    Application.OnKey "+{F9}", "SteentoetsShiftF9"
    Application.OnKey "^+{F9}", "SteentoetsCtrlShiftF9"
End Sub

Public Sub Auto_Close()
    Application.OnKey "{F9}"
    Application.OnKey "+{F9}"
    Application.OnKey "^+{F9}"
End Sub

Public Sub SteentoetsRibbonLoaded(ribbon As IRibbonUI)
    TryRegisterHelp
End Sub

Public Sub SteentoetsButton(control As IRibbonControl)
    Press control.ID
End Sub

Public Sub SteentoetsF9()
    If OnInputSheet() Then
        Press "bereken_alles"
    ElseIf Not ActiveWorkbook Is Nothing Then
        Application.Calculate
    End If
End Sub

Public Sub SteentoetsShiftF9()
    If OnInputSheet() Then
        Press "bereken_alles"
    ElseIf TypeName(ActiveSheet) = "Worksheet" Then
        ActiveSheet.Calculate
    End If
End Sub

Public Sub SteentoetsCtrlShiftF9()
    If OnInputSheet() Then Press "tussenresultaten"
End Sub

Public Sub SteentoetsClearStatus()
    If Not Busy Then Application.StatusBar = False
End Sub

' Other workbooks may have a sheet of the same name, so look for a variable name in row 2 too.
Private Function OnInputSheet() As Boolean
    Dim variable As String
    If TypeName(ActiveSheet) <> "Worksheet" Then Exit Function
    Select Case UCase$(Trim$(ActiveSheet.Name))
        Case "TOETSING": variable = "dwp_ti"
        Case "ONTWERP": variable = "dwp_oi"
        Case Else: Exit Function
    End Select
    OnInputSheet = Not IsError(Application.Match(variable, ActiveSheet.Range("2:2"), 0))
End Function

Private Sub Press(ByVal buttonId As String)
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
    BindKeys
    TryRegisterHelp

    Busy = True
    On Error Resume Next
    LaunchPermitted = True
    RunPython "from xl_addin.excel.start import press; press('" & buttonId & "', '" & AsHex(bookName) & "')"
    LaunchPermitted = False
    If Err.Number <> 0 Then ShowStartFailure Err.Description
    Busy = False

    ' Python restores these itself, unless it was stopped halfway.
    If Application.Calculation <> calculationMode Then Application.Calculation = calculationMode
    Application.EnableEvents = eventsEnabled
    Application.ScreenUpdating = True
    Application.OnTime Now + TimeSerial(0, 0, 20), "SteentoetsClearStatus"
End Sub

' No character of a file name may reach the command line as itself.
Private Function AsHex(ByVal plain As String) As String
    Dim position As Long, digits As String
    For position = 1 To Len(plain)
        digits = digits & Right$("000" & Hex$(AscW(Mid$(plain, position, 1))), 4)
    Next position
    AsHex = digits
End Function

Public Sub ShowStartFailure(ByVal detail As String)
    MsgBox "Python kon de opdracht niet uitvoeren." & vbCrLf & detail & vbCrLf & vbCrLf & _
        "Voer 'steentoets diagnose' uit om de oorzaak te vinden.", vbCritical, "Steentoets"
End Sub

' Excel refuses this while no workbook is open, so it is tried until it succeeds.
Private Sub TryRegisterHelp()
    If HelpRegistered Then Exit Sub
    On Error GoTo refused
    RegisterFunctionHelp
    HelpRegistered = True
refused:
    ThisWorkbook.Saved = True
End Sub

' Values go to Python, not ranges: reading a range from there costs several calls to Excel.
Public Function CellValues(given As Variant) As Variant
    If IsMissing(given) Then
        CellValues = Empty
    ElseIf IsObject(given) Then
        CellValues = given.Value
    Else
        CellValues = given
    End If
End Function

Public Function CellAddress(given As Variant) As String
    If TypeName(given) = "Range" Then CellAddress = given.Cells(1, 1).Address(True, True, xlA1, True)
End Function

Public Function CallPython(ByVal pythonName As String, arguments As Variant) As Variant
    On Error GoTo failed
    CallPython = WithErrorValues(XLPy.CallUDF("xl_addin.excel.server", pythonName, arguments, ThisWorkbook, Nothing))
    Exit Function
failed:
    If pythonName = "reason" Then
        CallPython = "Python start niet (" & Err.Description & "). Voer 'steentoets diagnose' uit."
    Else
        CallPython = CVErr(xlErrValue)
    End If
End Function

' An error must not stay text: Excel holds any text to be greater than 1, and so stable.
Private Function WithErrorValues(ByVal outcome As Variant) As Variant
    Dim r As Long, c As Long
    If Not IsArray(outcome) Then
        outcome = AsErrorValue(outcome)
    ElseIf IsOneRow(outcome) Then
        For c = LBound(outcome) To UBound(outcome)
            outcome(c) = AsErrorValue(outcome(c))
        Next c
    Else
        For r = LBound(outcome, 1) To UBound(outcome, 1)
            For c = LBound(outcome, 2) To UBound(outcome, 2)
                outcome(r, c) = AsErrorValue(outcome(r, c))
            Next c
        Next r
    End If
    WithErrorValues = outcome
End Function

Private Function AsErrorValue(ByVal item As Variant) As Variant
    AsErrorValue = item
    If VarType(item) <> vbString Then Exit Function
    If item = "#VALUE!" Then AsErrorValue = CVErr(xlErrValue)
    If item = "#N/A" Then AsErrorValue = CVErr(xlErrNA)
End Function

Private Function IsOneRow(outcome As Variant) As Boolean
    Dim lastColumn As Long
    On Error Resume Next
    lastColumn = UBound(outcome, 2)
    IsOneRow = (Err.Number <> 0)
    Err.Clear
End Function
