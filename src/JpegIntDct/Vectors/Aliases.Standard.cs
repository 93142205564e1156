global using Int128 = System.Numerics.BigInteger;
global using V256 = System.Runtime.Intrinsics.SixteenShorts;
