#include "core/io/detail/video_writer.h"

#include "core/io/errors.h"
#include "core/io/files.h"

#include <QProcess>
#include <QScopeGuard>
#include <QStandardPaths>
#include <QTemporaryDir>

namespace tawami::io_detail {

namespace {

QStringList codecArguments(FormatId format) {
    // Players guess the colours of an untagged file from its size, and guess differently.
    const QString colours =
        "-color_primaries bt709 -color_trc iec61966-2-1 -colorspace bt709 -color_range tv "
        "-vf scale=out_color_matrix=bt709:out_range=tv:flags=accurate_rnd+full_chroma_int,"
        "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv";
    const QString codec = format == FormatId::Mp4
                              ? "-c:v libx264 -crf 14 -pix_fmt yuv420p -movflags +faststart -f mp4"
                          : format == FormatId::WebM
                              ? "-c:v libvpx-vp9 -crf 16 -b:v 0 -cpu-used 4 -row-mt 1 "
                                "-auto-alt-ref 0 -pix_fmt yuva420p -f webm"
                              : "-c:v prores_ks -profile:v 4444 -pix_fmt yuva444p10le -f mov";
    return (colours + ' ' + codec).split(' ');
}

/// Unpremultiplied, at a size that is at least its own. Its last row and column go on to the edge.
QImage asRawFrame(const QImage& frame, QSize size) {
    constexpr QRgb kClearWhite = 0x00ffffff;
    const QImage own = frame.convertToFormat(QImage::Format_ARGB32);
    QImage raw(size, QImage::Format_ARGB32);
    for (int y = 0; y < size.height(); ++y) {
        const auto* from =
            reinterpret_cast<const QRgb*>(own.constScanLine(std::min(y, own.height() - 1)));
        auto* to = reinterpret_cast<QRgb*>(raw.scanLine(y));
        for (int x = 0; x < size.width(); ++x) {
            // A player that knows no transparency then shows the drawing on white, not on black.
            const QRgb pixel = from[std::min(x, own.width() - 1)];
            to[x] = qAlpha(pixel) == 0 ? kClearWhite : pixel;
        }
    }
    return raw.convertToFormat(QImage::Format_RGBA8888);
}

} // namespace

bool isVideo(FormatId format) {
    return format == FormatId::Mp4 || format == FormatId::WebM || format == FormatId::ProRes;
}

QString findVideoEncoder() {
    QString path = QStandardPaths::findExecutable("ffmpeg");
    if (path.isEmpty())
        throw FormatError("video needs the ffmpeg program; install the package ffmpeg, or export "
                          "an .apng or a .gif");
    return path;
}

QByteArray encodeVideo(FormatId format, std::size_t frames, double rate,
                       const std::function<QImage(std::size_t)>& frameAt,
                       const Progress& progress) {
    constexpr int kPollMilliseconds = 50;
    const QTemporaryDir folder;
    if (!folder.isValid())
        throw FormatError("there is no temporary folder: " + folder.errorString().toLower());
    const QImage first = frameAt(0);
    // H.264 keeps one colour for each square of four pixels.
    const QSize size =
        first.size() +
        (format == FormatId::Mp4 ? QSize(first.width() % 2, first.height() % 2) : QSize(0, 0));
    QProcess encoder;
    const auto stop = qScopeGuard([&] {
        encoder.kill();
        encoder.waitForFinished();
    });
    encoder.start(findVideoEncoder(),
                  QStringList{"-v", "error", "-f", "rawvideo", "-pix_fmt", "rgba", "-video_size",
                              QString("%1x%2").arg(size.width()).arg(size.height()), "-framerate",
                              QString::number(rate, 'g', 9), "-i", "pipe:0"} +
                      codecArguments(format) + QStringList{"file:" + folder.filePath("video")});
    if (!encoder.waitForStarted())
        throw FormatError("ffmpeg could not be started: " + encoder.errorString().toLower());
    const auto isRunning = [&] { return encoder.state() == QProcess::Running; };
    for (std::size_t i = 0; i < frames && isRunning(); ++i) {
        const QImage raw = asRawFrame(i == 0 ? first : frameAt(i), size);
        encoder.write(reinterpret_cast<const char*>(raw.constBits()), raw.sizeInBytes());
        while (encoder.bytesToWrite() > 0 && isRunning()) {
            progress.check();
            if (!encoder.waitForBytesWritten(kPollMilliseconds))
                encoder.waitForFinished(0);
        }
    }
    encoder.closeWriteChannel();
    while (isRunning() && !encoder.waitForFinished(kPollMilliseconds))
        progress.check();
    if (encoder.exitStatus() != QProcess::NormalExit || encoder.exitCode() != 0 ||
        !QFile::exists(folder.filePath("video"))) {
        const QString complaint =
            QString::fromUtf8(encoder.readAllStandardError()).trimmed().section('\n', 0, 0);
        throw FormatError("ffmpeg failed" + (complaint.isEmpty() ? QString() : ": " + complaint));
    }
    return readFile(folder.filePath("video"));
}

} // namespace tawami::io_detail
