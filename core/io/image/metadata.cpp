#include "core/io/image/metadata.h"

#include "core/io/detail/inflate.h"
#include "core/io/image/colour_profile.h"

#include <map>
#include <set>

namespace tawami::image {

namespace {

constexpr double kInchesPerMetre = 1 / 0.0254;
constexpr double kInchesPerCentimetre = 1 / 2.54;

/// Reads integers at any offset. Whatever lies outside the bytes reads as 0, or as empty.
struct Binary {
    QByteArrayView bytes;
    bool isBigEndian = true;

    [[nodiscard]] QByteArrayView part(qint64 at, qint64 size) const {
        return at < 0 || size < 0 || at + size > bytes.size() ? QByteArrayView()
                                                              : bytes.sliced(at, size);
    }
    [[nodiscard]] qint64 integer(qint64 at, int size) const {
        const QByteArrayView digits = part(at, size);
        quint64 value = 0;
        for (qsizetype i = 0; i < digits.size(); ++i)
            value = value << 8U | static_cast<uchar>(digits[isBigEndian ? i : size - 1 - i]);
        // No file is longer, and sums of these must not overflow.
        return static_cast<qint64>(std::min(value, quint64{1} << 40U));
    }
};

/// From dots to a unit of this many inches. Files round those, so that 300 dpi is 11,811 a metre.
std::optional<Vec2> toDotsPerInch(double x, double y, double inches) {
    const auto convert = [&](double dots) {
        const double whole = std::round(dots / inches);
        return dots == std::round(whole * inches) || dots == std::floor(whole * inches)
                   ? whole
                   : dots / inches;
    };
    return x > 0 && y > 0 ? std::optional(Vec2{convert(x), convert(y)}) : std::nullopt;
}

/// An image file directory of TIFF, in which EXIF data is written too.
class TiffDirectory {
public:
    TiffDirectory(const Binary& file, qint64 offset) : m_file(file), m_width(widthIn(file)) {
        const int countWidth = m_width == 4 ? 2 : m_width;
        const qint64 count = std::min<qint64>(file.integer(offset, countWidth), 0xffff);
        qint64 at = offset + countWidth;
        for (qint64 i = 0; i < count; ++i, at += 4 + 2 * m_width)
            m_entries.emplace(file.integer(at, 2), at);
        m_next = file.integer(at, m_width);
    }

    /// The bytes of an offset: 8 in a BigTIFF.
    static int widthIn(const Binary& file) { return file.integer(2, 2) == '+' ? 8 : 4; }
    static qint64 firstIn(const Binary& file) { return file.integer(widthIn(file), widthIn(file)); }

    [[nodiscard]] qint64 next() const { return m_next; }
    /// Not a thumbnail or a transparency mask.
    [[nodiscard]] bool isPage() const { return (integer(SubfileType, 0) & 0b101) == 0; }

    void readInto(PageMetadata& page) const {
        if (const qint64 turn = integer(Orientation, 1); turn >= 1 && turn <= 8)
            page.orientation = static_cast<int>(turn);
        if (const qint64 unit = integer(ResolutionUnit, 2); unit > 1 && !page.dotsPerInch)
            page.dotsPerInch = toDotsPerInch(ratio(XResolution), ratio(YResolution),
                                             unit == 3 ? kInchesPerCentimetre : 1);
        constexpr int kSeparated = 5;
        constexpr int kFloatingPoint = 3;
        page.isCmyk = page.isCmyk || integer(Photometric, 0) == kSeparated;
        page.isFloat = integer(SampleFormat, 0) == kFloatingPoint;
        if (const auto entry = m_entries.find(IccProfile); entry != m_entries.end()) {
            const QByteArrayView profile =
                m_file.part(valuesOf(entry->second, 1), m_file.integer(entry->second + 4, m_width));
            // Not a copy, since every page may point to the same large profile.
            page.profile = QByteArray::fromRawData(profile.data(), profile.size());
        }
    }

private:
    enum Tag : std::uint16_t {
        SubfileType = 254,
        Photometric = 262,
        Orientation = 274,
        XResolution = 282,
        YResolution = 283,
        ResolutionUnit = 296,
        SampleFormat = 339,
        IccProfile = 34675,
    };

    /// Where an entry's values are, each of this size: in the entry if they fit.
    [[nodiscard]] qint64 valuesOf(qint64 entry, int size) const {
        const qint64 field = entry + 4 + m_width;
        return m_file.integer(entry + 4, m_width) * size <= m_width
                   ? field
                   : m_file.integer(field, m_width);
    }

    /// The first, if it has several.
    [[nodiscard]] qint64 integer(Tag tag, qint64 fallback) const {
        constexpr int kShort = 3;
        const auto entry = m_entries.find(tag);
        if (entry == m_entries.end())
            return fallback;
        const int size = m_file.integer(entry->second + 2, 2) == kShort ? 2 : 4;
        return m_file.integer(valuesOf(entry->second, size), size);
    }

    [[nodiscard]] double ratio(Tag tag) const {
        const auto entry = m_entries.find(tag);
        const qint64 at = entry == m_entries.end() ? -8 : valuesOf(entry->second, 8);
        return static_cast<double>(m_file.integer(at, 4)) /
               static_cast<double>(std::max<qint64>(m_file.integer(at + 4, 4), 1));
    }

    Binary m_file;
    int m_width;
    std::map<qint64, qint64> m_entries;
    qint64 m_next = 0;
};

constexpr QByteArrayView kExifHeader("Exif\0\0", 6);

void readExif(QByteArrayView exif, PageMetadata& page) {
    if (exif.startsWith(kExifHeader))
        exif = exif.sliced(kExifHeader.size());
    const Binary file{exif, exif.startsWith("MM")};
    TiffDirectory(file, TiffDirectory::firstIn(file)).readInto(page);
}

void readTiff(const QByteArray& bytes, Metadata& metadata) {
    const Binary file{bytes, bytes.startsWith("MM")};
    std::vector<PageMetadata> pages;
    std::set<qint64> seen;
    for (qint64 offset = TiffDirectory::firstIn(file); offset > 0 && seen.insert(offset).second;) {
        io_detail::kImagePages.check(seen.size());
        const TiffDirectory directory(file, offset);
        if (directory.isPage())
            directory.readInto(pages.emplace_back(static_cast<int>(seen.size()) - 1));
        offset = directory.next();
    }
    if (!pages.empty())
        metadata.pages = std::move(pages);
}

void readJpegSegment(uchar marker, QByteArrayView data, Metadata& metadata) {
    constexpr QByteArrayView kProfileHeader("ICC_PROFILE\0", 12);
    const Binary segment{data};
    PageMetadata& page = metadata.pages[0];
    const bool isFrameHeader = marker >= 0xc0 && marker <= 0xc2;
    if (isFrameHeader)
        page.isCmyk = segment.integer(5, 1) == 4;
    else if (marker == 0xe0 && data.startsWith("JFIF") && segment.integer(7, 1) > 0)
        page.dotsPerInch = toDotsPerInch(static_cast<double>(segment.integer(8, 2)),
                                         static_cast<double>(segment.integer(10, 2)),
                                         segment.integer(7, 1) == 2 ? kInchesPerCentimetre : 1);
    else if (marker == 0xe1 && data.startsWith(kExifHeader))
        readExif(data, page);
    else if (marker == 0xe2 && data.startsWith(kProfileHeader))
        page.profile += segment.part(14, data.size() - 14);
}

/// Follows the markers to the end of the image. A thumbnail inside it, or a video after it, has
/// bytes that only look like markers.
void readJpeg(const QByteArray& bytes, Metadata& metadata) {
    constexpr uchar kFirstRestart = 0xd0;
    constexpr uchar kEndOfImage = 0xd9;
    const Binary file{bytes};
    metadata.end.reset();
    for (qsizetype at = 2;;) {
        at = bytes.indexOf('\xff', at) + 1;
        if (at == 0 || at == bytes.size())
            return;
        const auto marker = static_cast<uchar>(bytes[at]);
        if (marker == kEndOfImage) {
            metadata.end = at + 1;
            return;
        }
        if (marker > 1 && marker != 0xff && (marker < kFirstRestart || marker > kEndOfImage)) {
            const qint64 size = file.integer(at + 1, 2);
            readJpegSegment(marker, file.part(at + 3, size - 2), metadata);
            at += 1 + size;
        }
    }
}

QByteArray unpackedProfile(QByteArrayView chunk) {
    const qsizetype nameEnd = chunk.indexOf('\0');
    try {
        return io_detail::inflated(Binary{chunk}.part(nameEnd + 2, chunk.size() - nameEnd - 2),
                                   io_detail::kProfileBytes);
    } catch (const FormatError&) {
        return {};
    }
}

void readPng(const QByteArray& bytes, Metadata& metadata) {
    constexpr double kGammaUnit = 1e-5;
    const Binary file{bytes};
    PageMetadata& page = metadata.pages[0];
    double gamma = 0;
    bool isSrgb = false;
    for (qint64 at = 8; at < bytes.size(); at += 12 + file.integer(at, 4)) {
        const QByteArrayView type = file.part(at + 4, 4);
        const Binary chunk{file.part(at + 8, file.integer(at, 4))};
        if (type == "pHYs" && chunk.integer(8, 1) == 1)
            page.dotsPerInch =
                toDotsPerInch(static_cast<double>(chunk.integer(0, 4)),
                              static_cast<double>(chunk.integer(4, 4)), kInchesPerMetre);
        else if (type == "eXIf")
            readExif(chunk.bytes, page);
        else if (type == "iCCP")
            page.profile = unpackedProfile(chunk.bytes);
        else if (type == "gAMA")
            gamma = kGammaUnit * static_cast<double>(chunk.integer(0, 4));
        else if (type == "sRGB")
            isSrgb = true;
        else if (type == "acTL")
            metadata.frameCount =
                static_cast<int>(std::clamp<qint64>(chunk.integer(0, 4), 1, INT_MAX));
        else if (type == "IEND")
            break;
    }
    if (page.profile.isEmpty() && !isSrgb && gamma > 0)
        page.profile = profileForGamma(gamma);
}

void readWebP(const QByteArray& bytes, PageMetadata& page) {
    const Binary file{bytes, false};
    for (qint64 at = 12; at < bytes.size();) {
        const qint64 size = file.integer(at + 4, 4);
        if (file.part(at, 4) == "EXIF")
            readExif(file.part(at + 8, size), page);
        else if (file.part(at, 4) == "ICCP")
            page.profile = file.part(at + 8, size).toByteArray();
        at += 8 + size + size % 2;
    }
}

void readBmp(const QByteArray& bytes, PageMetadata& page) {
    constexpr int kHeaderWithResolution = 40;
    if (const Binary file{bytes, false}; file.integer(14, 4) >= kHeaderWithResolution)
        page.dotsPerInch = toDotsPerInch(static_cast<double>(file.integer(38, 4)),
                                         static_cast<double>(file.integer(42, 4)), kInchesPerMetre);
}

} // namespace

QByteArray formatOf(const QByteArray& bytes) {
    using namespace std::string_view_literals;
    struct Signature {
        std::size_t offset;
        std::string_view text;
        const char* format;
    };
    constexpr auto kSignatures =
        std::to_array<Signature>({{0, "\x89PNG", "png"},   {0, "\xff\xd8\xff", "jpeg"},
                                  {0, "BM", "bmp"},        {0, "GIF8", "gif"},
                                  {0, "II*\0"sv, "tiff"},  {0, "MM\0*"sv, "tiff"},
                                  {0, "II+\0"sv, "tiff"},  {0, "MM\0+"sv, "tiff"},
                                  {0, "P1", "pbm"},        {0, "P4", "pbm"},
                                  {0, "P2", "pgm"},        {0, "P5", "pgm"},
                                  {0, "P3", "ppm"},        {0, "P6", "ppm"},
                                  {8, "WEBP", "webp"},     {4, "ftyphei", "heic"},
                                  {4, "ftypmif1", "heic"}, {4, "ftypavi", "avif"},
                                  {0, "\xff\x0a", "jxl"},  {4, "JXL \r\n", "jxl"},
                                  {0, "8BPS", "psd"}});
    const std::string_view head(bytes.constData(), bytes.size());
    for (const auto& [offset, text, format] : kSignatures) {
        if (head.size() > offset && head.substr(offset).starts_with(text))
            return format;
    }
    return {};
}

Metadata readMetadata(const QByteArray& bytes) {
    Metadata metadata{.end = bytes.size()};
    const QByteArray format = formatOf(bytes);
    if (format == "jpeg")
        readJpeg(bytes, metadata);
    else if (format == "tiff")
        readTiff(bytes, metadata);
    else if (format == "png")
        readPng(bytes, metadata);
    else if (format == "webp")
        readWebP(bytes, metadata.pages[0]);
    else if (format == "bmp")
        readBmp(bytes, metadata.pages[0]);
    return metadata;
}

} // namespace tawami::image
