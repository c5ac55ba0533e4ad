"""Tables, in text or in a sheet: bytes → lines → cells → named columns → those that are wanted."""
