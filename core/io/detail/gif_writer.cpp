#include "core/io/detail/gif_writer.h"

#include "core/base/parallel.h"
#include "core/io/errors.h"

#include <gif_lib.h>

#include <array>
#include <cstdlib>
#include <memory>

namespace tawami::io_detail {

namespace {

constexpr int kPaletteSize = 256;

struct Swatch {
    QRgb colour = 0;
    double count = 0;
};

double channelOf(const Swatch& swatch, int channel) {
    return swatch.colour >> 8 * channel & 255;
}

/// Colours that share one entry of the palette.
struct ColourBox {
    std::span<Swatch> swatches;
    std::array<double, 3> mean{};
    std::array<double, 3> spread{};

    explicit ColourBox(std::span<Swatch> members) : swatches(members) {
        for (int c = 0; c < 3; ++c) {
            double count = 0;
            for (const Swatch& swatch : members) {
                count += swatch.count;
                mean[c] += swatch.count * channelOf(swatch, c);
            }
            mean[c] /= count;
            for (const Swatch& swatch : members)
                spread[c] += swatch.count * std::pow(channelOf(swatch, c) - mean[c], 2);
        }
    }

    [[nodiscard]] double widestSpread() const {
        return swatches.size() > 1 ? std::ranges::max(spread) : 0;
    }
};

struct IndexedFrame {
    QSize size;
    std::array<GifColorType, kPaletteSize> palette{};
    std::vector<GifPixelType> pixels;
};

/// A number for every colour, at first 0. Only the pages that are touched cost anything.
class ColourTable {
public:
    ColourTable() {
        if (!m_entries)
            throw std::bad_alloc();
    }

    int& operator[](QRgb colour) { return m_entries.get()[colour & RGB_MASK]; }

private:
    std::unique_ptr<int, decltype(&std::free)> m_entries{
        static_cast<int*>(std::calloc(RGB_MASK + 1, sizeof(int))), std::free};
};

/// Splits the box that varies most until the palette is full. Up to 256 colours stay exact.
IndexedFrame indexed(const QImage& image) {
    const QImage opaque = image.convertToFormat(QImage::Format_RGB32);
    const std::span pixels(reinterpret_cast<const QRgb*>(opaque.constBits()),
                           opaque.sizeInBytes() / sizeof(QRgb));
    ColourTable entries;
    std::vector<Swatch> swatches;
    for (const QRgb pixel : pixels) {
        if (entries[pixel]++ == 0)
            swatches.push_back({pixel, 0});
    }
    for (Swatch& swatch : swatches)
        swatch.count = entries[swatch.colour];
    std::ranges::sort(swatches, {}, &Swatch::colour);

    std::vector<ColourBox> boxes{ColourBox(swatches)};
    while (boxes.size() < kPaletteSize) {
        ColourBox& widest = *std::ranges::max_element(boxes, {}, &ColourBox::widestSpread);
        if (widest.widestSpread() == 0)
            break;
        const auto channel =
            static_cast<int>(std::ranges::max_element(widest.spread) - widest.spread.begin());
        const std::span<Swatch> all = widest.swatches;
        const auto upper = std::ranges::partition(all, [&](const Swatch& swatch) {
            return channelOf(swatch, channel) <= widest.mean[channel];
        });
        widest = ColourBox(all.first(all.size() - upper.size()));
        boxes.emplace_back(all.last(upper.size()));
    }
    IndexedFrame frame;
    for (int i = 0; i < std::ssize(boxes); ++i) {
        const auto byte = [&](int c) {
            return static_cast<GifByteType>(std::lround(boxes[i].mean[c]));
        };
        frame.palette[i] = {byte(2), byte(1), byte(0)};
        for (const Swatch& swatch : boxes[i].swatches)
            entries[swatch.colour] = i;
    }
    frame.size = image.size();
    frame.pixels.resize(pixels.size());
    std::ranges::transform(pixels, frame.pixels.begin(),
                           [&](QRgb pixel) { return static_cast<GifPixelType>(entries[pixel]); });
    return frame;
}

void requireGif(bool succeeded) {
    if (!succeeded)
        throw FormatError("the GIF could not be encoded");
}

void writeGifHeader(GifFileType* file, QSize size, bool loops) {
    constexpr int kLongestSide = 65535;
    constexpr std::string_view kLooping = "NETSCAPE2.0";
    constexpr std::array<GifByteType, 3> kForEver{1, 0, 0};
    if (std::max(size.width(), size.height()) > kLongestSide)
        throw FormatError("the page is too large for a GIF");
    EGifSetGifVersion(file, true);
    requireGif(EGifPutScreenDesc(file, size.width(), size.height(), 8, 0, nullptr) == GIF_OK);
    if (loops)
        requireGif(EGifPutExtensionLeader(file, APPLICATION_EXT_FUNC_CODE) == GIF_OK &&
                   EGifPutExtensionBlock(file, kLooping.size(), kLooping.begin()) == GIF_OK &&
                   EGifPutExtensionBlock(file, kForEver.size(), kForEver.data()) == GIF_OK &&
                   EGifPutExtensionTrailer(file) == GIF_OK);
}

void writeGifFrame(GifFileType* file, IndexedFrame& frame, int hundredths) {
    const GraphicsControlBlock control{DISPOSE_DO_NOT, false, hundredths, NO_TRANSPARENT_COLOR};
    std::array<GifByteType, 4> extension{};
    EGifGCBToExtension(&control, extension.data());
    const ColorMapObject palette{kPaletteSize, 8, false, frame.palette.data()};
    requireGif(
        EGifPutExtension(file, GRAPHICS_EXT_FUNC_CODE, extension.size(), extension.data()) ==
            GIF_OK &&
        EGifPutImageDesc(file, 0, 0, frame.size.width(), frame.size.height(), false, &palette) ==
            GIF_OK &&
        EGifPutLine(file, frame.pixels.data(), static_cast<int>(frame.pixels.size())) == GIF_OK);
}

} // namespace

QByteArray encodeGif(std::span<const double> seconds,
                     const std::function<QImage(std::size_t)>& frameAt, bool loops) {
    // Browsers slow anything quicker down to a tenth of a second.
    constexpr int kFewestHundredths = 2;
    QByteArray bytes;
    const auto append = [](GifFileType* file, const GifByteType* data, int size) {
        static_cast<QByteArray*>(file->UserData)->append(reinterpret_cast<const char*>(data), size);
        return size;
    };
    const auto close = [](GifFileType* file) { EGifCloseFile(file, nullptr); };
    std::unique_ptr<GifFileType, decltype(close)> file(EGifOpen(&bytes, append, nullptr));
    requireGif(file != nullptr);
    // Few at a time, since a frame may be a whole photograph.
    std::array<IndexedFrame, 4> batch;
    double due = 0;
    int shown = 0;
    for (std::size_t i = 0; i < seconds.size(); ++i) {
        if (i % batch.size() == 0)
            parallelFor(std::min(batch.size(), seconds.size() - i),
                        [&](std::size_t k) { batch[k] = indexed(frameAt(i + k)); });
        IndexedFrame& frame = batch[i % batch.size()];
        if (i == 0)
            writeGifHeader(file.get(), frame.size, loops);
        due += 100 * seconds[i];
        const int hundredths =
            std::max(static_cast<int>(std::lround(due)) - shown, kFewestHundredths);
        shown += hundredths;
        writeGifFrame(file.get(), frame, hundredths);
    }
    file.reset();
    return bytes;
}

} // namespace tawami::io_detail
