# frozen_string_literal: true

require_relative "../stop"
require_relative "../wrapper"

module ValidatedForm
  # ActionController::Live runs each action in a new thread, outside the sandbox, and there it waits for a reader.
  # A check stays in its own thread, has an ordinary response, and stops if the action begins to stream.
  module Streaming
    PROCESS = Wrapper.new(:process) do |call|
      controller = call.receiver
      controller.set_response!(ActionController::Metal.make_response!(controller.request))
      %i[write << writeln].each { |name| controller.response.stream.define_singleton_method(name) { |*| Stop.now } }
      process_after_live(controller).call(*call.args)
    end

    def self.install = PROCESS.install(ActionController::Live)

    # The `process` that the controller would have without Live.
    def self.process_after_live(controller)
      method = controller.method(:process)
      method = method.super_method until method.owner == ActionController::Live
      method.super_method
    end
  end
end
