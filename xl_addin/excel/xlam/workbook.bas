' The macros of an original workbook take F9, and hand it back to Excel when the user leaves.
' These events take it again, whichever workbook or sheet that was.
Option Explicit

Private WithEvents Host As Application

Public Sub Listen()
    If Host Is Nothing Then Set Host = Application
End Sub

Private Sub Host_WindowActivate(ByVal Wb As Workbook, ByVal Wn As Window)
    KeepKeysNowAndAfter
End Sub

Private Sub Host_SheetActivate(ByVal Sh As Object)
    KeepKeysNowAndAfter
End Sub

Private Sub Host_WorkbookBeforeClose(ByVal Wb As Workbook, Cancel As Boolean)
    If Not Wb Is ThisWorkbook Then KeepKeysNowAndAfter
End Sub

Private Sub Host_SheetSelectionChange(ByVal Sh As Object, ByVal Target As Range)
    SteentoetsKeepKeys
End Sub

Private Sub Host_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    SteentoetsKeepKeys
End Sub
