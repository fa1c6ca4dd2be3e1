// Every chapter starts by importing this file.
#r "../artifacts/lib/DataOrder.dll" // Not found? Run `dotnet run --project lib/Workbook -- jupyter` in the project's folder, then restart the kernel.
#r "../artifacts/lib/DataOrder.Notebooks.dll"
#r "../artifacts/lib/Microsoft.Data.Analysis.dll"
#r "../artifacts/lib/Microsoft.ML.DataView.dll"
#r "../artifacts/lib/Plotly.NET.dll"
#r "../artifacts/lib/Plotly.NET.CSharp.dll"
#r "../artifacts/lib/DynamicObj.dll"

using System.IO;
using DataOrder;
using DataOrder.Notebooks;

// The chapters print numbers with a decimal point, as their text and their code do.
System.Globalization.CultureInfo.DefaultThreadCurrentCulture = System.Globalization.CultureInfo.InvariantCulture;
Setup.Load();
