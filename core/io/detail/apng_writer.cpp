#include "core/io/detail/apng_writer.h"

#include <QtEndian>

#include <zlib.h>

namespace tawami::io_detail {

namespace {

constexpr qsizetype kPngSignatureBytes = 8;

template <class Number>
QByteArray bigEndianBytes(Number number) {
    QByteArray bytes(sizeof number, 0);
    qToBigEndian(number, bytes.data());
    return bytes;
}

QByteArray pngChunk(const QByteArray& type, const QByteArray& data) {
    const QByteArray body = type + data;
    return bigEndianBytes<quint32>(data.size()) + body +
           bigEndianBytes<quint32>(
               crc32_z(0, reinterpret_cast<const Bytef*>(body.data()), body.size()));
}

/// Of all the file's chunks of one type.
QByteArray chunkData(const QByteArray& png, const QByteArray& type) {
    constexpr qsizetype kWord = 4;
    QByteArray data;
    for (qsizetype at = kPngSignatureBytes; at + 2 * kWord <= png.size();) {
        const qsizetype size = qFromBigEndian<quint32>(png.data() + at);
        if (png.mid(at + kWord, kWord) == type)
            data += png.mid(at + 2 * kWord, size);
        at += size + 3 * kWord;
    }
    return data;
}

/// As a fraction of two 16-bit numbers, which is exact for the usual frame rates.
QByteArray delayBytes(double seconds) {
    constexpr double kUsualRatesDivide = 60000;
    const double denominator =
        std::min(kUsualRatesDivide, std::floor(std::numeric_limits<quint16>::max() / seconds));
    return bigEndianBytes(static_cast<quint16>(std::max(std::round(seconds * denominator), 1.0))) +
           bigEndianBytes(static_cast<quint16>(denominator));
}

} // namespace

QByteArray encodeApng(std::span<const QByteArray> pngs, std::span<const double> seconds,
                      bool loops) {
    constexpr qsizetype kSizeBytes = 8;
    const QByteArray header = chunkData(pngs.front(), "IHDR");
    QByteArray file = pngs.front().first(kPngSignatureBytes) + pngChunk("IHDR", header) +
                      pngChunk("acTL", bigEndianBytes<quint32>(pngs.size()) +
                                           bigEndianBytes<quint32>(loops ? 0 : 1));
    quint32 sequence = 0;
    for (std::size_t i = 0; i < pngs.size(); ++i) {
        // It has no offset, and replaces all of the frame before.
        file += pngChunk("fcTL", bigEndianBytes(sequence++) + header.first(kSizeBytes) +
                                     QByteArray(kSizeBytes, 0) + delayBytes(seconds[i]) +
                                     QByteArray(2, 0));
        const QByteArray pixels = chunkData(pngs[i], "IDAT");
        file += i == 0 ? pngChunk("IDAT", pixels)
                       : pngChunk("fdAT", bigEndianBytes(sequence++) + pixels);
    }
    return file + pngChunk("IEND", {});
}

} // namespace tawami::io_detail
