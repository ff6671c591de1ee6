namespace GeoGis.Core;

/// <summary>A fault that the user can mend. The message names the cause and the mend, and is shown as it is.</summary>
internal class InputException(string message, Exception? cause = null) : Exception(message, cause);
