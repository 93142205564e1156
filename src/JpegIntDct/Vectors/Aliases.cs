global using V128 = System.Runtime.Intrinsics.Vector128<short>;
global using V256 = System.Runtime.Intrinsics.Vector256<short>;
global using V512 = System.Runtime.Intrinsics.Vector512<short>;
