namespace DataOrder.Workbook;

/// <summary>A fault that the user can mend. The command prints its message alone and exits with 1.</summary>
internal sealed class CommandException(string message, Exception? cause = null) : Exception(message, cause);
