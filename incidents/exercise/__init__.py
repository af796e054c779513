"""The fictional county and incident that `macs demo` plays."""
