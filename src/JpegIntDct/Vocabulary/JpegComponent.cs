namespace JpegIntDct;

/// <summary>One component, as the frame header gives it (T.81 B.2.2).</summary>
/// <param name="Id">The number by which scans name it, 0 to 255.</param>
/// <param name="HorizontalSampling">Its blocks across one MCU, 1 to 4.</param>
/// <param name="VerticalSampling">Its blocks down one MCU, 1 to 4.</param>
/// <param name="TableSlot">Which quantization table it uses, 0 to 3.</param>
public readonly record struct JpegComponent(int Id, int HorizontalSampling, int VerticalSampling, int TableSlot);
