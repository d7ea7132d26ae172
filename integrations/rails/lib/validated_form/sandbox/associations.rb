# frozen_string_literal: true

require_relative "../undo"
require_relative "../wrapper"

module ValidatedForm
  # Assigning `genre_ids` to a saved record writes rows at once. In a check they are written and later rolled back, so
  # that a validation can count them. But none of their callbacks runs, since those act as if the rows were to stay.
  module Associations
    # Extends a record that is about to be written for an association's sake.
    module WithoutCallbacks
      KINDS = %i[save create update destroy touch before_commit commit rollback].freeze

      def run_callbacks(kind, *)
        return super unless KINDS.include?(kind) && Current.check

        block_given? ? yield : true
      end
    end

    REPLACE = Wrapper.new(:replace) do |call|
      association = call.receiver
      next call.original unless Undo.current&.begun? && association.owner.persisted?

      # Under a plain `has_many`, the rows that are written are the association's own.
      own = association.reflection.through_reflection? ? [] : [*association.load_target, *call.args.first]
      own.each { |record| record.extend(WithoutCallbacks) }
      Current.with(:replacing, true) { call.original }
    end

    def self.while_replacing(name)
      Wrapper.new(name) { |call| Current.check.replacing ? yield(call) : call.original }
    end

    NEW_JOIN_ROW = while_replacing(:build_through_record) { |call| call.original.extend(WithoutCallbacks) }
    OLD_JOIN_ROWS = while_replacing(:delete_records) do |call|
      records, method = call.args
      call.original_with(records, method == :destroy ? :delete_all : method)
    end
    # Such as `after_add`.
    HOOKS = while_replacing(:callback) { true }

    def self.install
      return unless defined?(ActiveRecord::Base)

      associations = ActiveRecord::Associations
      [REPLACE, HOOKS].each { |wrapper| wrapper.install(associations::CollectionAssociation) }
      [NEW_JOIN_ROW, OLD_JOIN_ROWS].each { |wrapper| wrapper.install(associations::HasManyThroughAssociation) }
    end
  end
end
