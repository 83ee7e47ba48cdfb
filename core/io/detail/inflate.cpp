#include "core/io/detail/inflate.h"

#include <QScopeGuard>

#include <zlib.h>

#include <array>

namespace tawami::io_detail {

bool isGzip(const QByteArray& bytes) {
    return bytes.startsWith("\x1f\x8b");
}

QByteArray inflated(QByteArrayView packed, const Limit& limit) {
    constexpr int kEitherHeader = MAX_WBITS + 32;
    z_stream stream{};
    if (inflateInit2(&stream, kEitherHeader) != Z_OK)
        throw std::bad_alloc();
    const auto release = qScopeGuard([&] { inflateEnd(&stream); });
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
    stream.avail_in = static_cast<uInt>(packed.size());

    QByteArray bytes;
    std::array<char, 1 << 16> buffer{};
    for (int status = Z_OK; status != Z_STREAM_END;) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = buffer.size();
        status = inflate(&stream, Z_NO_FLUSH);
        if (status != Z_OK && status != Z_STREAM_END)
            throw FormatError("the compressed data is damaged or cut short");
        bytes.append(buffer.data(), std::ssize(buffer) - stream.avail_out);
        limit.check(bytes.size());
        // A gzip file may have several members, which are read as one.
        if (status == Z_STREAM_END && packed.last(stream.avail_in).startsWith("\x1f\x8b"))
            status = inflateReset(&stream);
    }
    return bytes;
}

QByteArray gzipped(QByteArrayView bytes) {
    constexpr int kGzipHeader = MAX_WBITS + 16;
    z_stream stream{};
    if (deflateInit2(&stream, Z_BEST_COMPRESSION, Z_DEFLATED, kGzipHeader, MAX_MEM_LEVEL,
                     Z_DEFAULT_STRATEGY) != Z_OK)
        throw std::bad_alloc();
    const auto release = qScopeGuard([&] { deflateEnd(&stream); });
    QByteArray packed(static_cast<qsizetype>(deflateBound(&stream, bytes.size())),
                      Qt::Uninitialized);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = static_cast<uInt>(bytes.size());
    stream.next_out = reinterpret_cast<Bytef*>(packed.data());
    stream.avail_out = static_cast<uInt>(packed.size());
    deflate(&stream, Z_FINISH);
    return packed.chopped(stream.avail_out);
}

} // namespace tawami::io_detail
