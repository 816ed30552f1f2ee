Attribute VB_Name = "Marshalling"
' What goes from a formula to Python, and what comes back.
Option Explicit
Option Private Module

Public Function CallPython(arguments As Variant) As Variant
    CallPython = WithErrorValues(AskServer(False, arguments))
End Function

' Values go to Python, not ranges: reading a range from there costs several calls to Excel.
Public Function CellValues(given As Variant) As Variant
    If IsMissing(given) Then
        CellValues = Empty
    ElseIf IsObject(given) Then
        CellValues = RangeValues(given)
    Else
        CellValues = given
    End If
End Function

Public Function CellAddress(given As Variant) As String
    If TypeName(given) = "Range" Then CellAddress = given.Cells(1, 1).Address(True, True, xlA1, True)
End Function

Private Function RangeValues(area As Variant) As Variant
    Dim values As Variant, r As Long, c As Long, mayHoldTimes As Boolean
    values = area.Value
    If IsArray(values) Then
        For c = 1 To UBound(values, 2)
            mayHoldTimes = MayBeTime(area.Columns(c).NumberFormat)
            For r = 1 To UBound(values, 1)
                If NeedsCell(values(r, c), mayHoldTimes) Then values(r, c) = Exactly(area.Cells(r, c))
            Next r
        Next c
    ElseIf NeedsCell(values, True) Then
        values = Exactly(area)
    End If
    RangeValues = values
End Function

' Currency has lost digits, and a slope typed as 1:4 is the number 0.044 with the format of a time.
Private Function NeedsCell(item As Variant, ByVal mayHoldTimes As Boolean) As Boolean
    NeedsCell = VarType(item) = vbCurrency Or VarType(item) = vbDate
    If VarType(item) = vbDouble Then NeedsCell = mayHoldTimes
End Function

' Null stands for cells with different formats.
Private Function MayBeTime(code As Variant) As Boolean
    MayBeTime = True
    If Not IsNull(code) Then MayBeTime = code Like "*[hms]*"
End Function

' Python judges the format, by the rule that it uses for the buttons.
Private Function Exactly(one As Variant) As Variant
    Exactly = one.Value2
    If VarType(one.Value) = vbDate Then
        Exactly = "{formatted}" & Str$(one.Value2) & " h"
    ElseIf MayBeTime(one.NumberFormat) Then
        Exactly = "{formatted}" & Str$(one.Value2) & " " & one.NumberFormat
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
