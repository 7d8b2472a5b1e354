# The invariant tests of the geometry family, run once on the real code and once for each known mistake, planted in
# a copy of its source. A trap's test passes when an invariant fails.
add_library(riffle_invariants OBJECT center_invariants_test.cpp diameter_invariants_test.cpp point_streams.cpp)
target_link_libraries(riffle_invariants PUBLIC riffle_test_support GTest::gtest_main)

add_executable(riffle_invariant_tests)
target_link_libraries(riffle_invariant_tests PRIVATE riffle_invariants)
gtest_discover_tests(riffle_invariant_tests DISCOVERY_MODE PRE_TEST PROPERTIES TIMEOUT 300)

function(riffle_trap name file suite right wrong)
    set(original ${PROJECT_SOURCE_DIR}/core/algorithms/geometry/${file})
    add_custom_command(OUTPUT planted/${name}.cpp DEPENDS ${original} plant.cmake VERBATIM
                       COMMAND ${CMAKE_COMMAND} -Doriginal=${original} -Dcopy=planted/${name}.cpp "-Dright=<${right}>"
                               "-Dwrong=<${wrong}>" -P ${CMAKE_CURRENT_SOURCE_DIR}/plant.cmake)

    # The copy is linked before the library, and so takes the original's place, if that is an object of its own.
    set_source_files_properties(${original} TARGET_DIRECTORY riffle_algorithms
                                PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    add_executable(trap_${name} ${CMAKE_CURRENT_BINARY_DIR}/planted/${name}.cpp)
    target_link_libraries(trap_${name} PRIVATE riffle_invariants)
    set_target_properties(trap_${name} PROPERTIES COMPILE_WARNING_AS_ERROR OFF EXPORT_COMPILE_COMMANDS OFF)
    target_compile_options(trap_${name} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-Og>)
    add_test(NAME Trap.${name} COMMAND trap_${name} --gtest_filter=${suite}Invariants.* --gtest_fail_fast)
    set_tests_properties(Trap.${name} PROPERTIES PASS_REGULAR_EXPRESSION "1 FAILED TEST" TIMEOUT 300)
endfunction()

riffle_trap(MeasuringAgainstTheNewestNodeOnly diameter.cpp Diameter
            "} else if (pair.length > 0) {" "} else if (pair.length > 0 && &node == &m_nodes.back()) {")
riffle_trap(PruningWithLessThan diameter.cpp Diameter
            "m_nodes[i].reach > m_base" "m_nodes[i].reach >= m_base")
riffle_trap(OfferingTheGhost diameter.cpp Diameter
            "const Node& node = anchor()" "const Node& node = m_nodes.front()")
riffle_trap(FoldingTheMateIntoTheReach diameter.cpp Diameter
            "std::max(node.reach, direct)" "std::max(node.reach, pair.length)")
riffle_trap(NotMeasuringShortItemsAgainstTheMate diameter.cpp Diameter
            "m_settings.euclidean ? distances" "m_settings.euclidean && outlives ? distances")

riffle_trap(NotRecordingPassed center_rung.cpp Center
            "recordPassing(*item, index);" "")
riffle_trap(NotDeletingCovered center_rung.cpp Center
            "later < m_lists.size()" "false")
riffle_trap(NotRecordingFull center_rung.cpp Center
            "if (until > m_full.until)" "if (false)")
riffle_trap(MissingTiedExpiries center_rung.cpp Center
            "entry.end() >= end" "entry.end() > end")
riffle_trap(TakingTheNewestAsRepresentative center_rung.cpp Center
            "outlives = end > entry->end()" "outlives = true")
riffle_trap(NotPurgingOrphans center_rung.cpp Center
            "purged = !entry.attraction" "purged = false && !entry.attraction")
riffle_trap(NotReordering center_rung.cpp Center
            "    restoreOrder(distances);" "")
riffle_trap(KeepingARunningMaximum center_rung.cpp Center
            "list.last = -kNever;" "")
