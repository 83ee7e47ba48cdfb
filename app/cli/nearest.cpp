#include "app/cli/subcommand.h"

#include <QLocale>

namespace tawami::cli {

namespace {

QString describe(std::size_t object, const PathPoint& nearest) {
    const auto exact = [](double value) {
        return QString::number(value, 'g', QLocale::FloatingPointShortest);
    };
    return QString(R"({"object":%1,"contour":%2,"segment":%3,"u":%4,"x":%5,"y":%6,"distance":%7})")
        .arg(object)
        .arg(nearest.location.contour)
        .arg(nearest.location.segment)
        .arg(exact(nearest.location.u), exact(nearest.point.x), exact(nearest.point.y),
             exact(nearest.distance));
}

} // namespace

Subcommand nearestCommand() {
    const auto run = [](const Invocation& call) {
        constexpr double kFarthest = 1e15;
        const QStringList operands = call.operands({"FILE", "X", "Y"});
        const Vec2 query{parseNumber(operands[1], "X", -kFarthest, kFarthest),
                         parseNumber(operands[2], "Y", -kFarthest, kFarthest)};
        const double radius = call.number("within", 0, kInfinity).value_or(kInfinity);
        const auto found = closestPointWithin(call.load(operands[0]), query, radius);
        call.print(found ? describe(found->index, *found) : "null");
    };
    return {"nearest",
            "FILE X Y [--within R]",
            "Print the point of a drawing that is nearest to X, Y",
            {{"within", "R", "print null if nothing is within R pixels"},
             {"json", {}, "accepted; the answer is always JSON"}},
            run};
}

} // namespace tawami::cli
