// Valhalla's own generator of a configuration needs Python. These are the settings that it cannot start without.

/**
 * The longest leg of a matrix, in metres as the crow flies. One pair of points further apart fails a whole request, but each
 * search takes time and memory in proportion to the limit.
 */
export const LONGEST_LEG = { auto: 1_600_000, truck: 1_600_000, bicycle: 400_000, pedestrian: 100_000 };
export type Costing = keyof typeof LONGEST_LEG;

const ANY_DISTANCE = 50_000_000;
const ANY_NUMBER = 1_000_000_000;
/** Each actor keeps its own tiles and labels, and by default reserves hundreds of megabytes for them. */
const MEMORY = { tileBytes: 400_000_000, labels: 50_000 };

/** The nodes that a road must lead to and from, not to count as cut off from the rest. */
const CONNECTED_NODES = 50;

const limitsOf = (costing: Costing): object => ({
  max_distance: ANY_DISTANCE,
  max_locations: ANY_NUMBER,
  max_matrix_distance: LONGEST_LEG[costing],
  max_matrix_location_pairs: ANY_NUMBER,
});

export function actorConfig(tiles: string): object {
  return {
    logging: { type: '' },
    mjolnir: { tile_dir: tiles, max_cache_size: MEMORY.tileBytes },
    loki: {
      actions: ['locate', 'route', 'sources_to_targets'],
      use_connectivity: false,
      service_defaults: {
        radius: 0,
        minimum_reachability: CONNECTED_NODES,
        search_cutoff: 10_000,
        node_snap_tolerance: 5,
        street_side_tolerance: 5,
        street_side_max_distance: 1000,
        heading_tolerance: 60,
        mvt_min_zoom_road_class: [7, 7, 8, 11, 11, 12, 13, 14],
        mvt_cache_min_zoom: 11,
        mvt_max_age: '1800',
      },
    },
    thor: {
      // One search from each origin. The default is several times slower in a town, and leaves gaps.
      source_to_target_algorithm: 'timedistancematrix',
      max_reserved_labels_count_astar: MEMORY.labels,
      max_reserved_labels_count_bidir_astar: MEMORY.labels,
      max_reserved_labels_count_dijkstras: MEMORY.labels,
      max_reserved_labels_count_bidir_dijkstras: MEMORY.labels,
    },
    // Map matching and the other services are never asked, but are set up all the same.
    meili: {
      mode: 'auto',
      customizable: [],
      grid: { size: 500, cache_size: 1 },
      default: {
        sigma_z: 4,
        gps_accuracy: 5,
        beta: 3,
        max_route_distance_factor: 5,
        max_route_time_factor: 5,
        max_search_radius: 100,
        breakage_distance: 2000,
        interpolation_distance: 10,
        search_radius: 50,
        turn_penalty_factor: 0,
      },
    },
    service_limits: {
      auto: limitsOf('auto'),
      truck: limitsOf('truck'),
      bicycle: limitsOf('bicycle'),
      pedestrian: { ...limitsOf('pedestrian'), min_multimodal_walking_distance: 1, max_multimodal_walking_distance: 1 },
      status: { allow_verbose: false },
      tile: { allow_verbose: false },
      skadi: { max_shape: 1, min_resample: 1 },
      isochrone: { max_contours: 1, max_time_contour: 1, max_distance_contour: 1, max_distance: 1, max_locations: 1 },
      trace: {
        max_distance: 1,
        max_gps_accuracy: 1,
        max_search_radius: 1,
        max_shape: 1,
        max_alternates: 1,
        max_alternates_shape: 1,
      },
      centroid: { max_distance: 1, max_locations: 1 },
      max_exclude_locations: 0,
      max_exclude_polygons_length: 0,
      max_exclude_polygons_vertices: 0,
      max_reachability: CONNECTED_NODES,
      max_radius: 0,
      max_timedep_distance: 0,
      max_alternates: 0,
      min_linear_cost_factor: 1,
      max_linear_cost_edges: 0,
      max_distance_disable_hierarchy_culling: 0,
    },
  };
}
