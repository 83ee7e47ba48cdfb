#include "core/base/overloaded.h"
#include "core/io/detail/limits.h"
#include "core/io/image/image_file.h"
#include "core/io/svg/transforms.h"
#include "core/io/svg/tree_reader.h"

namespace tawami::svg {

namespace {

/// Nothing unless the link is a data URL.
std::optional<QByteArray> embeddedFile(const QString& link) {
    const QByteArray url = link.trimmed().toUtf8();
    const qsizetype comma = url.indexOf(',');
    if (url.left(5).toLower() != "data:" || comma < 0)
        return std::nullopt;
    const QByteArray data = QByteArray::fromPercentEncoding(url.mid(comma + 1));
    const bool isBase64 = url.first(comma).trimmed().toLower().endsWith("base64");
    return isBase64 ? QByteArray::fromBase64(data) : data;
}

Members withoutIdentities(Members members) {
    for (Member& member : members) {
        match(
            member,
            [](Item& item) {
                Object object = item.object();
                object.markup = {};
                item = {0, std::move(object)};
            },
            [](Branch& branch) {
                Group group = *branch.group;
                group.isLayer = false;
                group.markup = {};
                branch = {0, Shared(std::move(group)),
                          withoutIdentities(std::move(branch.members))};
            });
    }
    return members;
}

} // namespace

TreeReader::Content TreeReader::readImage(const Element& element, const Context& context) {
    const Shared<Document> image =
        m_images.get(element, {}, m_budget, [&] { return decodeImage(element); });
    if (!image)
        return {};
    m_source.noticeIgnored(context);

    const Rect& natural = image->page();
    const auto width = context.length(element, "width", Extent::Width);
    const auto height = context.length(element, "height", Extent::Height);
    const double scale = width ? *width / natural.width() : height ? *height / natural.height() : 1;
    const Vec2 corner = context.point(element, "x", "y");
    const Rect port{corner, corner + Vec2{width.value_or(scale * natural.width()),
                                          height.value_or(scale * natural.height())}};
    if (port.width() <= 0 || port.height() <= 0)
        return {};
    Context placed = context;
    placed.toDocument =
        context.toDocument * fitViewBox(natural, port, element["preserveAspectRatio"]);

    Content content;
    const std::vector<Item>& items = image->items();
    if (const auto* picture = items.size() == 1 && image->groups().empty()
                                  ? std::get_if<Picture>(&items[0]->shape)
                                  : nullptr) {
        Picture shown = *picture;
        shown.isPixelated = QStringList{"pixelated", "crisp-edges", "optimizespeed"}.contains(
            context.keyword("image-rendering"));
        addObject({shown, items[0]->style}, placed, content.members);
    } else {
        io_detail::kSvgSegments.check(m_budget.segments +=
                                      static_cast<qint64>(segmentCount(*image)));
        content.members = withoutIdentities(transformed(*image, placed.toDocument).tree());
    }
    content.window = windowFor(content.members, port, context.toDocument);
    return content;
}

Shared<Document> TreeReader::decodeImage(const Element& element) {
    const auto file = embeddedFile(Source::linkOf(element));
    if (!file) {
        m_source.notice("pictures that are not in the file were left out");
        return {};
    }
    std::optional<Picture> picture;
    try {
        if (isImage(*file)) {
            picture = ImageFile(*file).picture();
        } else {
            const auto open = opening(element);
            TreeReader inner(*file, m_budget);
            Shared drawing(inner.read());
            for (const QString& notice : inner.notices())
                m_source.notice(notice);
            return drawing;
        }
    } catch (const FormatError& error) {
        m_source.notice(QString("a picture was left out: ") + error.what());
        return {};
    }
    io_detail::kSvgPixels.check(m_budget.pixels += std::ssize(picture->pixels->values()));
    return Shared(pictureDocument(*picture));
}

} // namespace tawami::svg
