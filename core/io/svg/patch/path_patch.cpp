#include "core/io/svg/patch/path_patch.h"

#include "core/geometry/affine.h"
#include "core/geometry/bounds.h"
#include "core/io/svg/path_data.h"

#include <QRegularExpression>

#include <map>

namespace tawami::svg {

namespace {

class PathPatcher {
public:
    PathPatcher(const QString& old, const Path& path, int decimals)
        : m_commands(commandsIn(old)), m_path(path), m_decimals(decimals),
          m_noise(kNoise * std::max(length(bounds(path).min), length(bounds(path).max))),
          m_isSpaced(old.trimmed().mid(1, 1) == " "),
          m_hasCommas(old.contains(QRegularExpression(R"(\d,[-.\d])"))),
          m_isRelative(2 * std::ranges::count_if(m_commands, &PathCommand::isRelative) >
                       std::ssize(m_commands)) {
        for (const PathCommand& command : m_commands) {
            if (command.letter.toLower() == 'm')
                m_moves.emplace(keyOf(command.to), &command);
            else if (!command.curves.empty() && command.letter.toLower() != 'z')
                m_byFirstStep.emplace(keyOf(command.curves[0].end() - command.from), &command);
        }
    }

    QString write() && {
        for (const Contour& contour : m_path.contours) {
            moveTo(contour.node(0));
            const Vec2 start = m_pen;
            for (std::span<const Segment> rest = contour.segments; !rest.empty();) {
                const bool isClosing =
                    contour.closed && rest.size() == 1 && rest[0].curve.degree() == 1;
                if (const PathCommand* known = commandFor(rest, contour.closed);
                    known && (!isClosing || known == following())) {
                    rest = rest.subspan(known->curves.size());
                    reuse(*known);
                    continue;
                }
                if (!isClosing)
                    draw(rest[0].curve);
                rest = rest.subspan(1);
            }
            if (contour.closed && following() && following()->letter.toLower() == 'z')
                reuse(*following());
            else if (contour.closed)
                add("Z", m_isRelative);
            m_pen = contour.closed ? start : m_pen;
        }
        return m_text.trimmed();
    }

private:
    /// What mapping to the document and back may leave, as a share of the coordinates.
    static constexpr double kNoise = 1e-10;
    using Commands = std::multimap<double, const PathCommand*>;

    static double keyOf(Vec2 point) { return point.x + std::numbers::sqrt2 * point.y; }

    [[nodiscard]] const PathCommand* following() const {
        const PathCommand* next = m_last ? m_last + 1 : m_commands.data();
        return next == m_commands.data() + m_commands.size() || (!m_last && !m_text.isEmpty())
                   ? nullptr
                   : next;
    }

    /// The one that follows the last if it fits, or else one of those with this key.
    template <class Fits>
    const PathCommand* firstThatFits(const Commands& commands, Vec2 key, const Fits& fits) const {
        // A grid has very many steps that are alike.
        constexpr int kMostTries = 16;
        if (following() && fits(*following()))
            return following();
        auto entry = commands.lower_bound(keyOf(key) - 3 * m_noise);
        for (int tries = 0; tries < kMostTries && entry != commands.end(); ++tries, ++entry) {
            if (fits(*entry->second))
                return entry->second;
        }
        return nullptr;
    }

    [[nodiscard]] const PathCommand* commandFor(std::span<const Segment> rest,
                                                bool isClosed) const {
        const Vec2 start = rest[0].curve.start();
        return firstThatFits(
            m_byFirstStep, rest[0].curve.end() - start, [&](const PathCommand& command) {
                const QChar kind = command.letter.toLower();
                if (command.curves.empty() || command.curves.size() > rest.size() || kind == 'z' ||
                    ((kind == 's' || kind == 't') && &command != following()))
                    return false;
                const Vec2 shift = command.isRelative() ? start - command.from : Vec2{};
                for (std::size_t i = 0; i < command.curves.size(); ++i) {
                    Bezier old = transformed(command.curves[i], Affine::translation(shift));
                    const Bezier& now = rest[i].curve;
                    if (isClosed && i + 1 == rest.size() && endsAtSliverFrom(old, now.end()))
                        old.setEnd(now.end());
                    if (!isSame(old, now))
                        return false;
                }
                return true;
            });
    }

    [[nodiscard]] bool isSame(const Bezier& a, const Bezier& b) const {
        bool same = a.degree() == b.degree();
        for (int i = 0; same && i <= a.degree(); ++i)
            same = distance(a.point(i), b.point(i)) <= m_noise &&
                   std::abs(a.weight(i) - b.weight(i)) <= kNoise;
        return same;
    }

    void moveTo(Vec2 point) {
        const PathCommand* known = firstThatFits(m_moves, point, [&](const PathCommand& command) {
            return command.letter.toLower() == 'm' && distance(endOf(command), point) <= m_noise;
        });
        if (known) {
            reuse(*known);
            return;
        }
        const PathCommand* old =
            following() && following()->letter.toLower() == 'm' ? following() : nullptr;
        const bool isRelative = old ? old->isRelative() : m_isRelative;
        const Vec2 origin = isRelative ? m_pen : Vec2{};
        add('M' + formatPoint(point - origin, m_decimals), isRelative);
        m_pen = origin + rounded(point - origin);
        // It stands in for the old one, so that the next is still expected.
        m_last = old;
    }

    void draw(const Bezier& curve) {
        // Other curves take several commands.
        const bool isRelative = m_isRelative && curve.degree() <= 3 && !curve.isRational();
        const Vec2 origin = isRelative ? m_pen : Vec2{};
        add(curveCommands(transformed(curve, Affine::translation(-origin)), m_decimals),
            isRelative);
        m_pen = origin + rounded(curve.end() - origin);
    }

    [[nodiscard]] Vec2 rounded(Vec2 point) const {
        return {roundedTo(point.x, m_decimals), roundedTo(point.y, m_decimals)};
    }

    [[nodiscard]] Vec2 endOf(const PathCommand& command) const {
        const Vec2 end = command.isRelative() ? m_pen + command.to - command.from : command.to;
        return {command.letter == 'V' ? m_pen.x : end.x, command.letter == 'H' ? m_pen.y : end.y};
    }

    void reuse(const PathCommand& command) {
        const QStringView text = command.text.trimmed();
        if (text.startsWith(command.letter) || (&command == following() && !m_lastLetter))
            m_text += command.text;
        else if (m_lastLetter == command.letter && !text.startsWith(','))
            m_text += ' ' + text.toString();
        else
            m_text += (m_isSpaced ? QString(" %1 ") : QString("%1")).arg(command.letter) +
                      text.sliced(text.startsWith(',') ? 1 : 0).trimmed().toString();
        m_pen = endOf(command);
        m_last = &command;
        m_lastLetter.reset();
    }

    void add(QString commands, bool isRelative) {
        static const QRegularExpression pair(R"(([^ A-Z]+) ([^ A-Z]+))");
        static const QRegularExpression letter("([A-Z])");
        if (m_hasCommas && !commands.contains('A'))
            commands.replace(pair, R"(\1,\2)");
        if (m_isSpaced)
            commands.replace(letter, commands == "Z" ? R"( \1)" : R"( \1 )");
        m_text += isRelative ? commands.toLower() : commands;
        m_last = nullptr;
        const QChar last = commands[commands.lastIndexOf(letter)];
        m_lastLetter = isRelative ? last.toLower() : last;
    }

    std::vector<PathCommand> m_commands;
    const Path& m_path;
    int m_decimals;
    double m_noise;
    bool m_isSpaced;
    bool m_hasCommas;
    bool m_isRelative;
    Commands m_moves;
    Commands m_byFirstStep;
    QString m_text;
    Vec2 m_pen;
    const PathCommand* m_last = nullptr;
    /// Of the last command, if that is a new one.
    std::optional<QChar> m_lastLetter;
};

} // namespace

QString patchedPathData(const QString& old, const Path& path, int decimals) {
    return PathPatcher(old, path, decimals).write();
}

} // namespace tawami::svg
