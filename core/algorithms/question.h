#pragma once

#include <string_view>

namespace riffle {

/// What an algorithm answers. Those with the same question share a yardstick and a baseline.
enum class Question {
    /// At most k items, or those within budgets, of the highest utility.
    Summary,
    /// k' centres with the least covering radius.
    Centers,
    /// The two active points farthest apart.
    Diameter,
    /// The smallest ball around the active points.
    Ball,
    /// A statistic of the active items, which the experiment names.
    Estimate,
};

constexpr bool isGeometric(Question question) {
    return question != Question::Summary && question != Question::Estimate;
}

/// What an algorithm offers an estimator. All but Nothing are Sketches.
enum class Yield { Nothing, UniformSample, BiasedSample, WeightedSample, Count, KeyCounts };

constexpr bool isSample(Yield yield) {
    return yield == Yield::UniformSample || yield == Yield::BiasedSample || yield == Yield::WeightedSample;
}

struct QuestionWords {
    std::string_view name;
    /// What is measured, and what the answer's items are called.
    std::string_view value;
    std::string_view items;
    bool lowerIsBetter;
};

constexpr QuestionWords wordsOf(Question question) {
    switch (question) {
    case Question::Summary: break;
    case Question::Centers: return {"k-center", "Radius", "Centres", true};
    case Question::Diameter: return {"diameter", "Diameter", "Witness", false};
    case Question::Ball: return {"enclosing-ball", "Radius", "Anchor", true};
    case Question::Estimate: return {"estimate", "Estimate", "Sample", false};
    }
    return {"summary", "Utility", "Summary", false};
}

} // namespace riffle
