using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;

namespace DataOrder.Tests;

/// <summary>A web server on loopback that gives its answers in turn, and then repeats the last. It writes raw bytes, so that it can break off.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public LoopbackServer(params Action<Stream>[] answers)
    {
        listener.Start();
        new Thread(() => Serve(answers)) { IsBackground = true }.Start();
    }

    public string Url => $"http://{listener.LocalEndpoint}";

    /// <summary>The paths that were asked for.</summary>
    public ConcurrentQueue<string> Requests { get; } = [];

    /// <summary>An answer that announces <paramref name="length"/> bytes; −1 announces none.</summary>
    public static Action<Stream> Answer(byte[] body, int status = 200, int? length = null, string header = "") => stream =>
        stream.Write([.. Files.Utf8($"HTTP/1.1 {status} X\r\nConnection: close\r\n{header}{(length < 0 ? "" : $"Content-Length: {length ?? body.Length}\r\n")}\r\n"), .. body]);

    /// <summary>Says nothing until the client hangs up.</summary>
    public static void Silence(Stream stream) => stream.ReadByte();

    public void Dispose() => listener.Dispose();

    private void Serve(Action<Stream>[] answers)
    {
        while (true)
        {
            try
            {
                using TcpClient client = listener.AcceptTcpClient();
                var request = new StreamReader(client.GetStream());
                if (request.ReadLine() is { } first)
                {
                    while (request.ReadLine() is { Length: > 0 })
                    {
                    }

                    Requests.Enqueue(first.Split(' ')[1]);
                    answers[Math.Min(Requests.Count, answers.Length) - 1](client.GetStream());
                }
            }
            catch (IOException)
            {
                // The client hung up, and may come again.
            }
            catch (Exception fault) when (fault is SocketException or InvalidOperationException)
            {
                return;
            }
        }
    }
}
