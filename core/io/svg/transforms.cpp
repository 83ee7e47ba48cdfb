#include "core/io/svg/transforms.h"

#include "core/geometry/epsilon.h"
#include "core/io/css/syntax.h"
#include "core/io/svg/scanner.h"

#include <QHash>

namespace tawami::svg {

namespace {

std::optional<Affine> transformFunction(const QString& name, const std::vector<double>& n) {
    const std::size_t count = n.size();
    const auto slope = [&](std::size_t i) {
        return i < count ? std::tan(radiansFromDegrees(n[i])) : 0;
    };
    if (name == "matrix" && count == 6)
        return Affine{{n[0], n[1]}, {n[2], n[3]}, {n[4], n[5]}};
    if ((name == "translate" && (count == 1 || count == 2)) ||
        (name == "translate3d" && count == 3))
        return Affine::translation({n[0], count > 1 ? n[1] : 0});
    if (name == "scale" && (count == 1 || count == 2))
        return Affine::scaling(n.front(), n.back());
    if (name == "rotate" && (count == 1 || count == 3))
        return Affine::rotation(radiansFromDegrees(n[0]))
            .about(count == 3 ? Vec2{n[1], n[2]} : Vec2{});
    if (name == "skew" && (count == 1 || count == 2))
        return Affine::shear(slope(0), slope(1));
    if (count != 1)
        return std::nullopt;
    if (name == "translatex" || name == "translatey")
        return Affine::translation(name.endsWith('x') ? Vec2{n[0], 0} : Vec2{0, n[0]});
    if (name == "scalex" || name == "scaley")
        return name.endsWith('x') ? Affine::scaling(n[0], 1) : Affine::scaling(1, n[0]);
    if (name == "skewx" || name == "skewy")
        return name.endsWith('x') ? Affine::shear(slope(0), 0) : Affine::shear(0, slope(0));
    return std::nullopt;
}

} // namespace

std::optional<Affine> parseTransform(const QString& text, Vec2 box, css::LengthBasis basis) {
    Affine result;
    if (text.compare("none", Qt::CaseInsensitive) == 0)
        return result;
    for (Scanner scanner(text); !scanner.atEnd();) {
        QString name = scanner.word().toString().toLower();
        if (scanner.accept('3'))
            name += '3' + scanner.unit().toString();
        if (!scanner.accept('('))
            return std::nullopt;
        std::vector<double> numbers;
        while (const auto number = scanner.number()) {
            const QString unit = scanner.unit().toString().toLower();
            basis.whole = !name.startsWith("translate")            ? 1
                          : numbers.empty() && !name.endsWith('y') ? box.x
                                                                   : box.y;
            const auto size = unit.isEmpty()         ? 1
                              : css::degreesIn(unit) ? css::degreesIn(unit)
                                                     : css::parseLength(QString('1' + unit), basis);
            if (!size)
                return std::nullopt;
            numbers.push_back(*number * *size);
        }
        const auto step = transformFunction(name, numbers);
        if (!step || !scanner.accept(')'))
            return std::nullopt;
        result = result * *step;
    }
    return result;
}

Vec2 parseOrigin(const QString& text, Vec2 box, css::LengthBasis basis) {
    static const QHash<QString, QString> keywords{
        {"left", "0"}, {"top", "0"}, {"center", "50%"}, {"right", "100%"}, {"bottom", "100%"}};
    QStringList words = css::wordsOf(text.toLower());
    if (words.isEmpty())
        return {};
    words.append("center");
    if (words[0] == "top" || words[0] == "bottom" || words[1] == "left" || words[1] == "right")
        words.swapItemsAt(0, 1);
    const auto along = [&](const QString& word, double whole) {
        basis.whole = whole;
        return css::parseLength(keywords.value(word, word), basis).value_or(0);
    };
    return {along(words[0], box.x), along(words[1], box.y)};
}

std::optional<Rect> parseViewBox(const QString& text) {
    Scanner scanner(text);
    const auto corner = scanner.point();
    const auto size = scanner.point();
    if (!corner || !size)
        return std::nullopt;
    const Rect box{*corner, *corner + *size};
    return box.width() > 0 && box.height() > 0 ? std::optional(box) : std::nullopt;
}

Affine fitViewBox(const Rect& viewBox, const Rect& port, const QString& aspectRule) {
    const QString rule = aspectRule.toLower();
    if (rule.contains("none"))
        return Affine::between(viewBox, port);
    const double across = port.width() / viewBox.width();
    const double down = port.height() / viewBox.height();
    const auto alignment = [&](const QString& axis) {
        return rule.contains(axis + "min") ? 0 : rule.contains(axis + "max") ? 1 : 0.5;
    };
    const Vec2 anchor{alignment("x"), alignment("y")};
    return Affine::translation(port.at(anchor)) *
           Affine::scaling(rule.contains("slice") ? std::max(across, down)
                                                  : std::min(across, down)) *
           Affine::translation(-viewBox.at(anchor));
}

} // namespace tawami::svg
