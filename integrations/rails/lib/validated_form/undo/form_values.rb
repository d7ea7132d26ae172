# frozen_string_literal: true

require "concurrent/map"
require_relative "../wrapper"

module ValidatedForm
  class Undo
    # Begins undoing when a controller first reads one of the form's values.
    module FormValues
      # These read the values under the keys that they are given, or only that of the first.
      BY_KEYS = %i[[] values_at fetch_values slice require required delete assoc].freeze
      BY_FIRST_KEY = %i[fetch dig extract_value].freeze
      # These take keys and hashes of them, as in `expect(:id)` or `permit(movie: [:title])`.
      BY_FILTERS = %i[permit expect expect!].freeze
      # These read no value. Any other method may read them all.
      HARMLESS = %i[key? has_key? include? member? exclude? keys each_key empty? size length permitted? []= store
                    default default_proc hash == eql? converted_arrays always_permitted_parameters].freeze
      FROM_OBJECT = %i[dup clone deep_dup inspect to_s as_json to_json to_yaml to_param to_query].freeze

      WATCHERS = Concurrent::Map.new

      REQUEST = Wrapper.new(:raw_post, :body, :body_stream, :filtered_parameters) do |call|
        Undo.begin if Current.check.form_keys
        call.original
      end

      def self.install = REQUEST.install(ActionDispatch::Request)

      # The top-level names that the form has sent. The address's own parameters, such as the id, are none of them.
      def self.keys_in(controller)
        request = controller.request
        sent = request.get? ? request.query_parameters : request.request_parameters
        sent.keys - [controller.try(:request_forgery_protection_token).to_s, "_method", "utf8"]
      end

      def self.watch(controller)
        request = controller.request
        bodies = [request.request_parameters, request.get_header("rack.request.form_hash")]
        holders = [controller.params, request.parameters, *(request.get? ? [request.query_parameters] : bodies)]
        Current.check.form_keys = keys_in(controller)
        holders.compact.each { |holder| holder.extend(watcher_for(holder.class)) }
      end

      def self.note_read(name, args)
        form_keys = Current.check&.form_keys
        return if form_keys.nil? || Undo.current.begun?

        keys = keys_read_by(name, args)
        Undo.begin if keys.nil? || keys.any? { |key| form_keys.include?(key.to_s) }
      end

      # Nil for all of them.
      def self.keys_read_by(name, args)
        return args.first(1) if BY_FIRST_KEY.include?(name)
        return args.flatten if BY_KEYS.include?(name)
        return unless BY_FILTERS.include?(name)

        # `permit(:born)` reads `born(1i)` too, which it gets by its key.
        args.flatten.flat_map { |filter| filter.is_a?(Hash) ? filter.keys : filter }
      end

      # The module has a name, so that what it extends can still be marshalled.
      def self.watcher_for(kind)
        WATCHERS.compute_if_absent(kind) do
          names = (kind.public_instance_methods - Object.public_instance_methods - HARMLESS) | FROM_OBJECT
          const_set("Watched#{WATCHERS.size}", watcher_of(names.select { |name| kind.method_defined?(name) }))
        end
      end

      def self.watcher_of(names)
        Module.new do
          names.each do |name|
            define_method(name) do |*args, &block|
              FormValues.note_read(name, args)
              super(*args, &block)
            end
            ruby2_keywords name
          end
        end
      end

      private_class_method :keys_read_by, :watcher_for, :watcher_of
    end
  end
end
